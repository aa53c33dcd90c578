// Stands in for the Prometheus data source's Go half (pkg/promlib in Grafana), which npm does not have.
import { type DataFrameJSON, DataFrameType, FieldType } from '@grafana/data';
import type { PromQuery } from '@grafana/prometheus';
import type { BackendSrvRequest } from '@grafana/runtime';

export const SCRAPE_INTERVAL_MS = 1000;

type Query = PromQuery & { intervalMs: number };
type Labels = Record<string, string>;
type Sample = [seconds: number, value: string];

interface Series {
  metric: Labels;
  value?: Sample;
  values?: Sample[];
}

/** Answers a request of the data source's browser half: a panel's queries, or a variable's look-up of labels. */
export async function answer(prometheus: string, request: BackendSrvRequest): Promise<unknown> {
  if (request.url.startsWith('/api/ds/query')) {
    const { queries, from, to }: { queries: Query[]; from: string; to: string } = request.data;
    const results = queries.map(async (query) => [query.refId, await run(prometheus, query, +from, +to)]);
    return { results: Object.fromEntries(await Promise.all(results)) };
  }
  const response = await fetch(prometheus + request.url.replace(/^\/api\/datasources\/uid\/[^/]+\/resources/, ''));
  if (!response.ok) {
    throw new Error(await response.text());
  }
  return response.json();
}

async function run(prometheus: string, query: Query, from: number, to: number) {
  const step = Math.max(query.intervalMs, SCRAPE_INTERVAL_MS);
  const rateInterval = Math.max(step + SCRAPE_INTERVAL_MS, 4 * SCRAPE_INTERVAL_MS);
  const aligned = (time: number) => (time - (time % step)) / 1000;
  const times = query.instant ? { time: to / 1000 } : { start: aligned(from), end: aligned(to), step: step / 1000 };
  const parameters = new URLSearchParams({ query: query.expr.replaceAll('$__rate_interval', `${rateInterval}ms`) });
  Object.entries(times).forEach(([name, value]) => parameters.set(name, String(value)));
  const response = await fetch(`${prometheus}/api/v1/${query.instant ? 'query' : 'query_range'}?${parameters}`);
  const body = await response.json();
  if (body.status !== 'success') {
    return { error: `${body.error} in ${query.expr}` };
  }
  const frames = body.data.result.map((series: Series) => toFrame(query, series, body.data.resultType, step));
  // An empty answer still has a frame, which decides how the other queries' columns are named.
  return {
    frames: frames.length > 0 ? frames : [{ schema: { refId: query.refId, fields: [] }, data: { values: [] } }],
  };
}

function toFrame(query: Query, series: Series, resultType: string, step: number): DataFrameJSON {
  const samples = series.value ? [series.value] : (series.values ?? []);
  const legend = query.legendFormat?.replace(/\{\{\s*(.+?)\s*\}\}/g, (_, label) => series.metric[label] ?? '');
  return {
    schema: {
      refId: query.refId,
      meta: {
        type: resultType === 'vector' ? DataFrameType.NumericMulti : DataFrameType.TimeSeriesMulti,
        custom: { resultType },
      },
      fields: [
        { name: 'Time', type: FieldType.time, config: { interval: step } },
        {
          name: series.metric.__name__ ?? 'Value',
          type: FieldType.number,
          labels: series.metric,
          config: legend ? { displayNameFromDS: legend } : {},
        },
      ],
    },
    data: {
      values: [
        samples.map(([seconds]) => Math.round(seconds * 1000)),
        samples.map(([, value]) => Number(value.replace('Inf', 'Infinity'))),
      ],
    },
  };
}
