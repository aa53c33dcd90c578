// Registers what Grafana's application gives its packages at start-up.
import {
  type DataSourceInstanceSettings,
  LoadingState,
  type PanelData,
  type ScopedVars,
  standardTransformers,
  standardTransformersRegistry,
} from '@grafana/data';
import { PrometheusDatasource, type PromOptions } from '@grafana/prometheus';
import {
  type BackendSrv,
  type BackendSrvRequest,
  config,
  type DataSourceSrv,
  setBackendSrv,
  setDataSourceSrv,
  setRunRequest,
  setTemplateSrv,
  type TemplateSrv,
} from '@grafana/runtime';
import { sceneGraph, type SceneObject } from '@grafana/scenes';
import type { DataSourceRef } from '@grafana/schema';
import { from, map } from 'rxjs';

import { answer, SCRAPE_INTERVAL_MS } from './server';

/** There are two, so that a link that loses the chosen one can be told from one that keeps it. */
const DATA_SOURCES = ['first', 'second'].map(
  (uid, index) =>
    ({
      id: index + 1,
      uid,
      name: uid,
      type: 'prometheus',
      access: 'proxy',
      meta: { id: 'prometheus' },
      jsonData: { timeInterval: `${SCRAPE_INTERVAL_MS}ms` },
    }) as DataSourceInstanceSettings<PromOptions>
);

let openScene: SceneObject;

/** Sets the dashboard whose variables are used where a caller names none. */
export function setOpenScene(scene: SceneObject): void {
  openScene = scene;
}

export function installServices(prometheus: string): void {
  // On by default in Grafana. Without it, queries are interpolated twice.
  config.featureToggles.promQLScope = true;

  setTemplateSrv({ replace } as TemplateSrv);
  setBackendSrv({
    fetch: (request: BackendSrvRequest) => from(answer(prometheus, request).then((data) => ({ status: 200, data }))),
  } as BackendSrv);
  setDataSourceSrv({
    getList: () => DATA_SOURCES,
    getInstanceSettings: settingsOf,
    get: async (ref: DataSourceRef, scopedVars?: ScopedVars) => new PrometheusDatasource(settingsOf(ref, scopedVars)),
  } as unknown as DataSourceSrv);
  setRunRequest((source, request, query = (asked) => source.query(asked)) =>
    from(query(request)).pipe(
      map(({ data, error }): PanelData => ({
        state: error ? LoadingState.Error : LoadingState.Done,
        series: data,
        error,
        request,
        timeRange: request.range,
      }))
    )
  );
  // A Set, because the package lists one transformer under two names.
  standardTransformersRegistry.setInit(() =>
    [...new Set(Object.values(standardTransformers))].map((transformation) => ({
      id: transformation.id,
      name: transformation.name,
      transformation,
      editor: () => null,
    }))
  );
}

function replace(text?: string, scopedVars?: ScopedVars, format?: Parameters<typeof sceneGraph.interpolate>[3]) {
  const scene = (scopedVars?.__sceneObject?.value.valueOf() as SceneObject | undefined) ?? openScene;
  return sceneGraph.interpolate(scene, text, scopedVars, format);
}

function settingsOf(ref: DataSourceRef, scopedVars?: ScopedVars) {
  const uid = replace(ref.uid, scopedVars);
  const settings = DATA_SOURCES.find((source) => source.uid === uid);
  if (!settings) {
    throw new Error(`no data source has the uid "${uid}"`);
  }
  return settings;
}
