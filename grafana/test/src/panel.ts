// Applies a panel's field settings to its data, and gives the texts, colours and links that the panel would draw.
import {
  applyFieldOverrides,
  createTheme,
  type DataFrame,
  type DataTransformerConfig,
  type DisplayValue,
  FieldConfigOptionsRegistry,
  type FieldConfigSource,
  FieldType,
  formattedValueToString,
  getFieldDisplayName,
  getFieldDisplayValues,
  identityOverrideProcessor,
  type InterpolateFunction,
  type ReduceDataOptions,
  sortDataFrame,
} from '@grafana/data';
import { type SceneDataQuery, type SceneDataTransformer, sceneGraph } from '@grafana/scenes';
import type { DataSourceRef } from '@grafana/schema';

export interface PanelJson {
  type: string;
  title: string;
  datasource: DataSourceRef;
  targets: SceneDataQuery[];
  transformations?: DataTransformerConfig[];
  fieldConfig?: FieldConfigSource;
  options?: { reduceOptions?: ReduceDataOptions; sortBy?: Array<{ displayName: string; desc: boolean }> };
}

const theme = createTheme();

/** The settings that decide a value's text, colour or links. Grafana's application holds the full list. */
const fieldConfigRegistry = new FieldConfigOptionsRegistry(() =>
  ['displayName', 'unit', 'decimals', 'noValue', 'thresholds', 'mappings', 'color', 'links', 'custom.hidden'].map(
    (id) => ({
      id,
      name: id,
      path: id.replace('custom.', ''),
      isCustom: id.startsWith('custom.'),
      process: identityOverrideProcessor,
      shouldApply: () => true,
      editor: () => null,
      override: () => null,
    })
  )
);

export function show(panel: PanelJson, provider: SceneDataTransformer) {
  const replaceVariables: InterpolateFunction = (text, scopedVars, format) =>
    sceneGraph.interpolate(provider, text, scopedVars, format as string | undefined);
  const fieldConfig = panel.fieldConfig ?? { defaults: {}, overrides: [] };
  const context = { fieldConfig, replaceVariables, theme, timeZone: 'utc' };
  const data = applyFieldOverrides({ ...context, fieldConfigRegistry, data: provider.state.data?.series });
  const common = { type: panel.type, title: panel.title, hasData: data.some((frame) => frame.length > 0) };
  switch (panel.type) {
    case 'stat': {
      const reduceOptions = panel.options?.reduceOptions ?? { calcs: [] };
      const values = getFieldDisplayValues({ ...context, data, reduceOptions });
      return { ...common, values: values.map(({ display, getLinks }) => cell(display, getLinks?.())) };
    }
    case 'table':
      return {
        ...common,
        tables: data.map((frame) => table(frame, panel)),
        whenEmpty: fieldConfig.defaults.noValue ?? 'No data',
      };
    case 'nodeGraph':
    case 'barchart':
      return { ...common, tables: data.map((frame) => table(frame, panel)) };
    case 'timeseries':
      return { ...common, series: data.flatMap((frame) => legends(frame, data)) };
    default:
      throw new Error(`panels of the type ${panel.type} are not supported`);
  }
}

/** Returns the rows' indexes in the panel's order. A link finds its row by index, so the frame itself stays as it is. */
function rowOrder(frame: DataFrame, panel: PanelJson): number[] {
  const values = [...Array(frame.length).keys()];
  const sort = panel.options?.sortBy?.[0];
  const key = frame.fields.find((field) => getFieldDisplayName(field, frame) === sort?.displayName);
  if (!key) {
    return values;
  }
  const indexes = { name: 'index', type: FieldType.number, config: {}, values };
  return sortDataFrame({ length: frame.length, fields: [key, indexes] }, 0, sort?.desc).fields[1].values;
}

function table(frame: DataFrame, panel: PanelJson) {
  const fields = frame.fields.filter((field) => !field.config.custom?.hidden);
  return {
    columns: fields.map((field) => getFieldDisplayName(field, frame)),
    rows: rowOrder(frame, panel).map((row) =>
      fields.map((field) => cell(field.display!(field.values[row]), field.getLinks?.({ valueRowIndex: row })))
    ),
  };
}

function legends(frame: DataFrame, frames: DataFrame[]): string[] {
  return frame.fields
    .filter((field) => field.type === FieldType.number)
    .map((field) => getFieldDisplayName(field, frame, frames));
}

function cell(display: DisplayValue, links: Array<{ href: string }> = []) {
  const hue = theme.visualization.hues.find(({ shades }) =>
    shades.some((shade) => shade.color.toLowerCase() === display.color?.toLowerCase())
  );
  return { text: formattedValueToString(display), color: hue?.name ?? '', links: links.map((link) => link.href) };
}
