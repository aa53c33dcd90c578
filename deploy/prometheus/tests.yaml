# promtool test rules deploy/prometheus/tests.yaml
rule_files: [recording.yaml, alerts.yaml]
evaluation_interval: 1m
tests:
  - name: TargetDisconnected stays one alert when its network moves
    interval: 1m
    input_series:
      - {series: 'netrel_alert_firing{network="n",target="t",alert="TargetDisconnected",instance="a"}', values: 0 1 1 stale}
      - {series: 'netrel_alert_firing{network="n",target="t",alert="TargetDisconnected",instance="b"}', values: _ _ 1 1 0}
    alert_rule_test:
      - {eval_time: 0m, alertname: TargetDisconnected}
      - {eval_time: 4m, alertname: TargetDisconnected}
      - eval_time: 2m
        alertname: TargetDisconnected
        exp_alerts:
          - exp_labels: {network: "n", target: t, severity: critical, origin: prometheus}
            exp_annotations: {summary: t in n is disconnected}

  - name: ReliabilityBelowObjective stays one alert when its network moves
    interval: 1m
    input_series:
      - {series: 'netrel_alert_firing{network="n",target="t",alert="ReliabilityBelowObjective",instance="a"}', values: 0 1 1 stale}
      - {series: 'netrel_alert_firing{network="n",target="t",alert="ReliabilityBelowObjective",instance="b"}', values: _ _ 1 1 0}
    alert_rule_test:
      - {eval_time: 0m, alertname: ReliabilityBelowObjective}
      - {eval_time: 4m, alertname: ReliabilityBelowObjective}
      - eval_time: 2m
        alertname: ReliabilityBelowObjective
        exp_alerts:
          - exp_labels: {network: "n", target: t, severity: warning, origin: prometheus}
            exp_annotations: {summary: t in n misses its objective}

  - name: ReliabilityDrop stays one alert when its network moves
    interval: 1m
    input_series:
      - {series: 'netrel_alert_firing{network="n",target="t",alert="ReliabilityDrop",instance="a"}', values: 0 1 1 stale}
      - {series: 'netrel_alert_firing{network="n",target="t",alert="ReliabilityDrop",instance="b"}', values: _ _ 1 1 0}
    alert_rule_test:
      - {eval_time: 0m, alertname: ReliabilityDrop}
      - {eval_time: 4m, alertname: ReliabilityDrop}
      - eval_time: 2m
        alertname: ReliabilityDrop
        exp_alerts:
          - exp_labels: {network: "n", target: t, severity: warning, origin: prometheus}
            exp_annotations: {summary: t in n is far less reliable than its baseline}

  - name: RedundancyLost stays one alert when its network moves
    interval: 1m
    input_series:
      - {series: 'netrel_alert_firing{network="n",target="t",alert="RedundancyLost",instance="a"}', values: 0 1 1 stale}
      - {series: 'netrel_alert_firing{network="n",target="t",alert="RedundancyLost",instance="b"}', values: _ _ 1 1 0}
    alert_rule_test:
      - {eval_time: 0m, alertname: RedundancyLost}
      - {eval_time: 4m, alertname: RedundancyLost}
      - eval_time: 2m
        alertname: RedundancyLost
        exp_alerts:
          - exp_labels: {network: "n", target: t, severity: warning, origin: prometheus}
            exp_annotations: {summary: t in n would not survive one more failure}

  - name: a fall of a nine fires until the window has passed
    interval: 1m
    input_series:
      - {series: 'netrel_unreliability_ratio{network="n",target="t"}', values: 1e-5x5 5e-5x5 1e-3x80}
      - {series: 'netrel_unreliability_lower_bound_ratio{network="n",target="t"}', values: 1e-5x5 5e-5x5 1e-3x80}
    alert_rule_test:
      - {eval_time: 10m, alertname: ReliabilityFell}
      - {eval_time: 80m, alertname: ReliabilityFell}
      - eval_time: 15m
        alertname: ReliabilityFell
        exp_alerts:
          - exp_labels: {network: "n", target: t, severity: warning, origin: prometheus}
            exp_annotations: {summary: t in n has lost over a nine within an hour}
    promql_expr_test:
      - expr: round(network_target:netrel_nines:min, 0.5)
        eval_time: 20m
        exp_samples: [{labels: '{network="n",target="t"}', value: 3}]
      - expr: round(network_target:netrel_downtime_minutes_per_year:max)
        eval_time: 20m
        exp_samples: [{labels: '{network="n",target="t"}', value: 526}]

  - name: bounds on both sides of an objective
    interval: 1m
    input_series:
      - {series: 'netrel_objective_undecided{network="n",target="t"}', values: 1x10}
    alert_rule_test:
      - {eval_time: 4m, alertname: ObjectiveUndecided}
      - eval_time: 5m
        alertname: ObjectiveUndecided
        exp_alerts:
          - exp_labels: {network: "n", target: t, severity: warning, origin: prometheus}
            exp_annotations: {summary: t in n may miss its objective}

  - name: the daemon goes away
    interval: 1m
    input_series:
      - {series: 'netrel_ready{instance="a"}', values: 1 1 stale}
    alert_rule_test:
      - {eval_time: 3m, alertname: NetrelAbsent}
      - eval_time: 4m
        alertname: NetrelAbsent
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: No netrel replica is being scraped}

  - name: a replica loses Kafka
    interval: 1m
    input_series:
      - {series: 'netrel_ready{instance="a"}', values: 1 0x5}
    alert_rule_test:
      - {eval_time: 2m, alertname: NetrelNotReady}
      - eval_time: 3m
        alertname: NetrelNotReady
        exp_alerts:
          - exp_labels: {instance: a, severity: critical}
            exp_annotations: {summary: "netrel at a cannot see Kafka, or is behind"}

  - name: a feed stops, while a quiet events topic is normal
    interval: 1m
    input_series:
      - {series: 'netrel_records_total{topic="gnmic"}', values: 0+10x5 50x60}
      - {series: 'netrel_records_total{topic="netrel.events"}', values: 0x65}
    alert_rule_test:
      - {eval_time: 30m, alertname: NetrelFeedSilent}
      - eval_time: 40m
        alertname: NetrelFeedSilent
        exp_alerts:
          - exp_labels: {topic: gnmic, severity: warning}
            exp_annotations: {summary: Nothing has come on gnmic for 30 minutes}

  - name: figures stay stale
    interval: 1m
    input_series:
      - {series: 'netrel_result_stale{network="n",target="t"}', values: 1 0 1x10}
    alert_rule_test:
      - {eval_time: 6m, alertname: NetrelResultsStale}
      - eval_time: 7m
        alertname: NetrelResultsStale
        exp_alerts:
          - exp_labels: {network: "n", severity: warning}
            exp_annotations: {summary: The figures of n are behind its events}

  - name: a target stays without a figure
    interval: 1m
    input_series:
      - {series: 'netrel_result_refused{network="n",target="t"}', values: 1x10}
    alert_rule_test:
      - {eval_time: 4m, alertname: NetrelTargetRefused}
      - eval_time: 5m
        alertname: NetrelTargetRefused
        exp_alerts:
          - exp_labels: {network: "n", target: t, severity: warning}
            exp_annotations: {summary: t in n has no figure}

  - name: one bad record
    interval: 1m
    input_series:
      - {series: 'netrel_dead_letters_total{topic="e"}', values: 0 0 1x30}
    alert_rule_test:
      - {eval_time: 1m, alertname: NetrelDeadLetters}
      - {eval_time: 20m, alertname: NetrelDeadLetters}
      - eval_time: 2m
        alertname: NetrelDeadLetters
        exp_alerts:
          - exp_labels: {topic: e, severity: warning}
            exp_annotations: {summary: Records on e could not be used}

  - name: a gap that is found before the first scrape
    interval: 1m
    input_series:
      - {series: 'netrel_gaps_total{topic="e"}', values: 1x80}
    alert_rule_test:
      - {eval_time: 70m, alertname: NetrelGap}
      - eval_time: 1m
        alertname: NetrelGap
        exp_alerts:
          - exp_labels: {topic: e, severity: warning}
            exp_annotations: {summary: Records on e were lost before netrel read them}
