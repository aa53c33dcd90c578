# promtool test rules deploy/prometheus/tests-incidents.yaml
rule_files: [recording.yaml, alerts.yaml]
evaluation_interval: 1m
tests:
  - name: a page stays one alert while its texts change, and ends with its incident
    interval: 1m
    input_series:
      - {series: 'netrel_ready{job="j",instance="a"}', values: 1x9}
      - {series: 'netrel_incidents{job="j",instance="a",network="a \"b\" \\",severity="warning"}', values: 0 1x3 0x4}
      - series: >-
          netrel_incident_page{job="j",instance="a",network="a \"b\" \\",incident="i",page="1",severity="warning",
          title="ab is down",services="s",repair="ab.",url="http://c/#i"}
        values: _ 1 1 stale
      - series: >-
          netrel_incident_page{job="j",instance="a",network="a \"b\" \\",incident="i",page="1",severity="warning",
          title="{{ <b> }}",services="s, t",acknowledged="night shift",url="http://c/#i"}
        values: _ _ _ 1 1 stale
    alert_rule_test:
      - {eval_time: 0m, alertname: NetworkIncident}
      - eval_time: 1m
        alertname: NetworkIncident
        exp_alerts:
          - exp_labels: &labels {network: 'a "b" \', incident: i, page: "1", severity: warning, origin: prometheus}
            exp_annotations:
              summary: ab is down
              description: "Services: s\nBest repair: ab.\nhttp://c/#i"
              acknowledged: ""
              url: "http://c/#i"
      - eval_time: 3m
        alertname: NetworkIncident
        exp_alerts:
          - exp_labels: *labels
            exp_annotations:
              summary: "{{ <b> }}"
              description: "Services: s, t\nAcknowledged by night shift\nhttp://c/#i"
              acknowledged: night shift
              url: "http://c/#i"
      - {eval_time: 5m, alertname: NetworkIncident}

  - name: a warning takes the place of a critical page in one evaluation, even on a replica that is not ready
    interval: 1m
    input_series:
      - {series: 'netrel_ready{job="j",instance="a"}', values: 1 1 0 0}
      - {series: 'netrel_incident_page{job="j",instance="a",network="n",incident="i",page="1",severity="critical"}', values: 1 1 stale}
      - {series: 'netrel_incident_page{job="j",instance="a",network="n",incident="i",page="1",severity="warning"}', values: _ _ 1 1}
    promql_expr_test:
      - expr: count by (severity) (ALERTS{alertname="NetworkIncident"})
        eval_time: 2m
        exp_samples: [{labels: '{severity="warning"}', value: 1}]

  - name: a page and its texts outlast a dead daemon, until that is ready again and says otherwise
    interval: 1m
    input_series:
      - {series: 'netrel_ready{job="j",instance="a"}', values: 1 1 stale _x57 0x9 1x3}
      - {series: 'netrel_incidents{job="j",instance="a",network="n",severity="warning"}', values: 1 1 stale _x57 0x13}
      - series: 'netrel_incident_page{job="j",instance="a",network="n",incident="i",page="1",severity="warning",title="cut",services="s",url="u"}'
        values: 1 1 stale
    alert_rule_test:
      - eval_time: 69m
        alertname: NetworkIncident
        exp_alerts: &page
          - exp_labels: {network: "n", incident: i, page: "1", severity: warning, origin: prometheus}
            exp_annotations: {summary: cut, description: "Services: s\nu", acknowledged: "", url: u}
      - {eval_time: 70m, alertname: NetworkIncident}

  - name: a page outlasts a failover, during which the other replica is ready but does not have the network yet
    interval: 1m
    input_series:
      - {series: 'netrel_ready{job="j",instance="a"}', values: 1x9 stale}
      - {series: 'netrel_ready{job="j",instance="b"}', values: 1x12 0x5 1x10}
      - {series: 'netrel_incidents{job="j",instance="a",network="n",severity="warning"}', values: 1x9 stale}
      - {series: 'netrel_incidents{job="j",instance="b",network="n",severity="warning"}', values: _x19 1x4 0x4}
      - series: 'netrel_incident_page{job="j",instance="a",network="n",incident="i",page="1",severity="warning",title="cut",services="s",url="u"}'
        values: 1x9 stale
      - series: 'netrel_incident_page{job="j",instance="b",network="n",incident="i",page="1",severity="warning",title="cut",services="s",url="u"}'
        values: _x19 1x4 stale
    alert_rule_test:
      - {eval_time: 18m, alertname: NetworkIncident, exp_alerts: *page}
      - {eval_time: 23m, alertname: NetworkIncident, exp_alerts: *page}
      - {eval_time: 24m, alertname: NetworkIncident}

  - name: a page lasts while its replica cannot be scraped, or its whole job is gone, however ready the others are
    interval: 1m
    input_series:
      - {series: 'up{job="j",instance="a"}', values: 1 1 0x60}
      - {series: 'netrel_ready{job="j",instance="a"}', values: 1 1 stale}
      - {series: 'netrel_ready{job="j",instance="b"}', values: 1x60}
      - {series: 'netrel_incident_page{job="j",instance="a",network="n",incident="i",page="1",severity="warning"}', values: 1 1 stale}
      - {series: 'netrel_ready{job="gone",instance="c"}', values: 1 1 stale}
      - {series: 'netrel_incident_page{job="gone",instance="c",network="m",incident="k",page="1",severity="warning"}', values: 1 1 stale}
      - {series: 'netrel_ready{job="other",instance="d"}', values: 1x60}
    promql_expr_test:
      - {expr: 'count(ALERTS{alertname="NetworkIncident"})', eval_time: 60m, exp_samples: [{value: 2}]}

  - name: the page of a removed network ends after 5 minutes, though another exporter of the job is down
    interval: 1m
    input_series:
      - {series: 'up{job="j",instance="other"}', values: 0x20}
      - {series: 'netrel_ready{job="j",instance="a"}', values: 1x20}
      - {series: 'netrel_incidents{job="j",instance="a",network="n",severity="warning"}', values: 1x9 stale}
      - series: 'netrel_incident_page{job="j",instance="a",network="n",incident="i",page="1",severity="warning",title="cut",services="s",url="u"}'
        values: 1x9 stale
    alert_rule_test:
      - {eval_time: 13m, alertname: NetworkIncident, exp_alerts: *page}
      - {eval_time: 15m, alertname: NetworkIncident}

  - name: the rule pages only while no Alertmanager takes the pushes, and not for a daemon that dies while pushing
    interval: 1m
    input_series:
      - {series: 'netrel_ready{job="j",instance="a"}', values: 1x5 stale}
      - {series: 'netrel_alertmanager_pushing_incidents{job="j",instance="a",url="x"}', values: 1 1 0 0 1 1 stale}
      - {series: 'netrel_alertmanager_pushing_incidents{job="j",instance="a",url="y"}', values: 0x5 stale}
      - {series: 'netrel_incidents{job="j",instance="a",network="n",severity="warning"}', values: 1x5 stale}
      - series: 'netrel_incident_page{job="j",instance="a",network="n",incident="i",page="1",severity="warning",title="cut",services="s",url="u"}'
        values: 1x5 stale
    alert_rule_test:
      - {eval_time: 1m, alertname: NetworkIncident}
      - {eval_time: 2m, alertname: NetworkIncident, exp_alerts: *page}
      - {eval_time: 4m, alertname: NetworkIncident}
      - {eval_time: 7m, alertname: NetworkIncident}
