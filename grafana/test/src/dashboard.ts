// Builds a scene from a dashboard's JSON, as Grafana's application does, and lets it load.
import { DataLinkBuiltInVars, LoadingState, textUtil, urlUtil } from '@grafana/data';
import { locationService } from '@grafana/runtime';
import {
  DataSourceVariable,
  EmbeddedScene,
  QueryVariable,
  SceneDataTransformer,
  SceneFlexItem,
  SceneFlexLayout,
  sceneGraph,
  type SceneObject,
  SceneObjectStateChangedEvent,
  SceneQueryRunner,
  SceneTimeRange,
  SceneVariableSet,
  UrlSyncManager,
} from '@grafana/scenes';
import type { DashboardLink, VariableModel } from '@grafana/schema';

import { type PanelJson, show } from './panel';
import { setOpenScene } from './services';

export interface DashboardJson {
  uid: string;
  title: string;
  tags: string[];
  time: { from: string; to: string };
  links: DashboardLink[];
  templating: { list: VariableModel[] };
  panels: PanelJson[];
}

/** Opens a URL such as `/d/UID?var-network=a`, and returns the variables, links and panels that it shows. */
export async function open(url: string, dashboards: DashboardJson[]) {
  locationService.push(url);
  const dashboard = dashboards.find(({ uid }) => locationService.getLocation().pathname === `/d/${uid}`);
  if (!dashboard) {
    throw new Error(`no dashboard is at ${url}`);
  }
  const variables = dashboard.templating.list.map(toVariable);
  const providers = dashboard.panels.map(toProvider);
  const scene = new EmbeddedScene({
    $timeRange: new SceneTimeRange(dashboard.time),
    $variables: new SceneVariableSet({ variables }),
    body: new SceneFlexLayout({ children: providers.map(($data) => new SceneFlexItem({ $data, body: undefined })) }),
  });
  setOpenScene(scene);

  const urlSync = new UrlSyncManager();
  urlSync.initSync(scene);
  // In a browser, React activates each object as it draws it.
  const deactivations = [scene, ...sceneGraph.findAllObjects(scene, () => true)].map((object) => object.activate());
  await until(scene, () => variables.every(({ state }) => !state.loading) && providers.every(hasLoaded));

  const { from, to } = sceneGraph.getTimeRange(scene).state.value;
  const page = {
    uid: dashboard.uid,
    time: [from.valueOf(), to.valueOf()],
    variables: Object.fromEntries(
      variables.map(({ state }) => [
        state.name,
        { chosen: [state.value].flat(), options: state.options.map((option) => option.value) },
      ])
    ),
    links: dashboard.links.flatMap((link) => addresses(link, dashboard, dashboards).map((to) => href(link, to, scene))),
    panels: dashboard.panels.map((panel, index) => show(panel, providers[index])),
    errors: [
      ...variables.map(({ state }) => state.error),
      ...providers.flatMap(({ state }) => [state.data?.error, ...(state.data?.errors ?? [])]),
    ]
      .filter(Boolean)
      .map((error) => error.message ?? error),
  };
  deactivations.reverse().forEach((deactivate) => deactivate());
  urlSync.cleanUp(scene);
  return page;
}

function toVariable(model: VariableModel): QueryVariable | DataSourceVariable {
  const { name, skipUrlSync, includeAll, allValue, regex = '' } = model;
  const common = {
    name,
    skipUrlSync,
    includeAll,
    allValue,
    regex,
    value: model.current?.value ?? '',
    text: model.current?.text ?? '',
    isMulti: model.multi,
    defaultToAll: Boolean(includeAll),
  };
  const query = String(model.query);
  switch (model.type) {
    case 'datasource':
      return new DataSourceVariable({ ...common, pluginId: query });
    case 'query':
      return new QueryVariable({ ...common, query, datasource: model.datasource, sort: model.sort });
    default:
      throw new Error(`variables of the type ${model.type} are not supported`);
  }
}

function toProvider({ datasource, targets, transformations = [] }: PanelJson): SceneDataTransformer {
  return new SceneDataTransformer({ $data: new SceneQueryRunner({ datasource, queries: targets }), transformations });
}

function hasLoaded({ state }: SceneDataTransformer): boolean {
  return state.data?.state === LoadingState.Done || state.data?.state === LoadingState.Error;
}

function until(scene: SceneObject, condition: () => boolean): Promise<void> {
  return new Promise((resolve) => {
    const subscription = scene.subscribeToEvent(SceneObjectStateChangedEvent, () => {
      if (condition()) {
        subscription.unsubscribe();
        resolve();
      }
    });
  });
}

/** A link of the type `dashboards` stands for every other dashboard that has its tags. */
function addresses(link: DashboardLink, from: DashboardJson, dashboards: DashboardJson[]): string[] {
  if (link.type === 'link') {
    return [link.url ?? ''];
  }
  return dashboards
    .filter((other) => other !== from && link.tags.every((tag) => other.tags.includes(tag)))
    .map((other) => `/d/${other.uid}`);
}

function href(link: DashboardLink, address: string, scene: SceneObject): string {
  const macros = [link.keepTime && DataLinkBuiltInVars.keepTime, link.includeVars && DataLinkBuiltInVars.includeVars];
  const url = macros
    .filter(Boolean)
    .reduce<string>((url, macro) => urlUtil.appendQueryToUrl(url, `$${macro}`), address);
  return textUtil.sanitizeUrl(sceneGraph.interpolate(scene, url));
}
