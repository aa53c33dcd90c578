# promtool test rules deploy/prometheus/tests-dead-daemon.yaml
rule_files: [recording.yaml, alerts.yaml]
evaluation_interval: 1m
tests:
  - name: a daemon that dies at 40m, starts at 70m and is ready at 75m resolves no alert before it is ready
    interval: 1m
    input_series:
      - {series: 'netrel_ready{job="netrel",instance="a"}', values: 1x39 stale _x29 0x4 1x5}
      - {series: 'netrel_alert_firing{network="n",target="t",alert="TargetDisconnected"}', values: 1x39 stale}
      - {series: 'netrel_alert_firing{network="n",target="t",alert="ReliabilityBelowObjective"}', values: 1x39 stale}
      - {series: 'netrel_alert_firing{network="n",target="t",alert="ReliabilityDrop"}', values: 1x39 stale}
      - {series: 'netrel_alert_firing{network="n",target="t",alert="RedundancyLost"}', values: 1x39 stale}
      - {series: 'netrel_objective_undecided{network="n",target="t"}', values: 1x39 stale}
      - {series: 'netrel_result_refused{network="n",target="t"}', values: 1x39 stale}
      - {series: 'netrel_result_stale{network="n",target="t"}', values: 1x39 stale}
      - {series: 'netrel_records_total{topic="feed"}', values: 1x39 stale}
      - {series: 'netrel_held_observations{network="n"}', values: 1x39 stale}
      - {series: 'netrel_topology_reload_failed{file="f",network="n"}', values: 1x39 stale}
      - {series: 'netrel_network_defined{network="other"}', values: 0x39 stale}
      - {series: 'netrel_alertmanager_lag_seconds{instance="a",url="u"}', values: 99x39 stale}
      - {series: 'netrel_clock_skew_seconds{topic="feed"}', values: 99x39 stale}
      - {series: 'netrel_unreliability_ratio{network="n",target="t"}', values: 0.001x9 0.5x29 stale}
      - {series: 'netrel_unreliability_lower_bound_ratio{network="n",target="t"}', values: 0.001x9 0.5x29 stale}
      - {series: 'netrel_elements{network="n",element_kind="link"}', values: 5x39 stale}
      - {series: 'netrel_unwatched_links{network="n"}', values: 0x9 1x29 stale}
    promql_expr_test:
      - expr: count(count by (alertname) (ALERTS{alertstate="firing"}))
        eval_time: 39m
        exp_samples: [{value: 15}]
      - expr: ALERTS{alertstate="firing"} offset 35m unless count_over_time(ALERTS{alertstate="firing"}[34m30s]) == 35
        eval_time: 74m
      - expr: ALERTS{alertstate="firing"}
        eval_time: 77m

  - name: a replica that dies while it is not ready does not resolve NetrelNotReady
    interval: 1m
    input_series:
      - {series: 'netrel_ready{job="netrel",instance="a"}', values: 0x4 stale _x10 1x3}
    alert_rule_test:
      - eval_time: 15m
        alertname: NetrelNotReady
        exp_alerts:
          - exp_labels: {job: netrel, instance: a, severity: critical}
            exp_annotations: {summary: "netrel at a cannot see Kafka, or is behind"}
      - {eval_time: 16m, alertname: NetrelNotReady}

  - name: NetrelHeartbeat fires while some replica is ready and healthy
    interval: 1m
    input_series:
      - {series: 'netrel_ready{instance="a"}', values: 1 1 1 stale}
      - {series: 'netrel_healthy{instance="a"}', values: 1 1 1 stale}
      - {series: 'netrel_ready{instance="b"}', values: 0 0 1 1 0 1 1 1 stale}
      - {series: 'netrel_healthy{instance="b"}', values: 1 1 1 1 1 0 0 0 stale}
    alert_rule_test:
      - eval_time: 3m
        alertname: NetrelHeartbeat
        exp_alerts:
          - exp_labels: {severity: info, origin: prometheus}
            exp_annotations: {summary: "netrel is ready, and Prometheus and Alertmanager work"}
      - {eval_time: 4m, alertname: NetrelHeartbeat}
      - {eval_time: 7m, alertname: NetrelHeartbeat}
      - {eval_time: 9m, alertname: NetrelHeartbeat}

  - name: a daemon that keeps crashing raises no NetrelHeartbeat
    interval: 1m
    input_series:
      - {series: 'netrel_ready{instance="a"}', values: 1 stale 1 stale 1 stale 1}
      - {series: 'netrel_healthy{instance="a"}', values: 1 stale 1 stale 1 stale 1}
    promql_expr_test:
      - {expr: 'count_over_time(ALERTS{alertname="NetrelHeartbeat", alertstate="firing"}[10m])', eval_time: 6m}
