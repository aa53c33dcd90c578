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

  - name: a long replay of old outages starts no alert, and ends none
    interval: 1m
    input_series:
      - {series: 'netrel_reports_unconfirmed{network="n"}', values: 0x9 1x9 0x10}
      - {series: 'netrel_unreliability_ratio{network="n",target="replayed"}', values: 1e-5x9 1e-3x9 1e-5x10}
      - {series: 'netrel_unreliability_lower_bound_ratio{network="n",target="replayed"}', values: 1e-5x9 1e-3x9 1e-5x10}
      - {series: 'netrel_objective_undecided{network="n",target="replayed"}', values: 0x9 1x9 0x10}
      - {series: 'netrel_unreliability_ratio{network="n",target="real"}', values: 1e-5 1e-3x29}
      - {series: 'netrel_unreliability_lower_bound_ratio{network="n",target="real"}', values: 1e-5 1e-3x29}
      - {series: 'netrel_objective_undecided{network="n",target="real"}', values: 0 1x29}
    alert_rule_test:
      - eval_time: 18m
        alertname: ReliabilityFell
        exp_alerts:
          - exp_labels: {network: "n", target: real, severity: warning, origin: prometheus}
            exp_annotations: {summary: real in n has lost over a nine within an hour}
      - eval_time: 18m
        alertname: ObjectiveUndecided
        exp_alerts:
          - exp_labels: {network: "n", target: real, severity: warning, origin: prometheus}
            exp_annotations: {summary: real in n may miss its objective}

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

  - name: stale figures are left to NetrelNotReady, but only while that fires
    interval: 1m
    input_series:
      - {series: 'netrel_result_stale{network="away",target="t",instance="a"}', values: 1x10}
      - {series: 'netrel_ready{instance="a"}', values: 0x10}
      - {series: 'netrel_result_stale{network="lagging",target="t",instance="b"}', values: 1x10}
      - {series: 'netrel_ready{instance="b"}', values: 0 1 0 1 0 1 0 1 0 1 0}
    alert_rule_test:
      - eval_time: 10m
        alertname: NetrelResultsStale
        exp_alerts:
          - exp_labels: {network: lagging, severity: warning}
            exp_annotations: {summary: The figures of lagging are behind its events}

  - name: one Alertmanager replica fails for long, and the other once
    interval: 1m
    input_series:
      - {series: 'netrel_alertmanager_lag_seconds{instance="a",url="http://x"}', values: 0+60x10 0}
      - {series: 'netrel_alertmanager_lag_seconds{instance="a",url="http://y"}', values: 0 0 45 0x8}
    alert_rule_test:
      - {eval_time: 2m, alertname: NetrelPushFailing}
      - {eval_time: 11m, alertname: NetrelPushFailing}
      - eval_time: 3m
        alertname: NetrelPushFailing
        exp_alerts:
          - exp_labels: {instance: a, url: "http://x", severity: warning}
            exp_annotations: {summary: "netrel at a cannot push alerts to http://x"}

  - name: a bad edit that two replicas read is one alert, until it is corrected
    interval: 1m
    input_series:
      - {series: 'netrel_topology_reload_failed{file="n.yaml",network="n",instance="a"}', values: 0 1 1 1 0}
      - {series: 'netrel_topology_reload_failed{file="n.yaml",network="n",instance="b"}', values: 0 0 1 1 0}
    alert_rule_test:
      - {eval_time: 1m, alertname: NetrelTopologyReloadFailed}
      - {eval_time: 4m, alertname: NetrelTopologyReloadFailed}
      - eval_time: 2m
        alertname: NetrelTopologyReloadFailed
        exp_alerts:
          - exp_labels: {file: n.yaml, network: "n", severity: warning}
            exp_annotations: {summary: The latest edit of n.yaml is not in use}

  - name: a bad notice that is corrected after ten minutes
    interval: 1m
    input_series:
      - {series: 'netrel_maintenance_folder_faults{instance="a"}', values: 0 2x9 0x3}
      - {series: 'netrel_ready{instance="a"}', values: 1x14}
    alert_rule_test:
      - {eval_time: 4m, alertname: NetrelNoticesUnread}
      - {eval_time: 13m, alertname: NetrelNoticesUnread}
      - eval_time: 7m
        alertname: NetrelNoticesUnread
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "Some notices of planned work cannot be read, so their work is not evaluated"}

  - name: a misspelt network, a misspelt link, and a topology that comes after its first events
    interval: 1m
    input_series:
      - {series: 'netrel_network_defined{network="typo"}', values: 0x10}
      - {series: 'netrel_held_observations{network="typo"}', values: 1x10}
      - {series: 'netrel_network_defined{network="n"}', values: 1x10}
      - {series: 'netrel_held_observations{network="n"}', values: 1x10}
      - {series: 'netrel_network_defined{network="late"}', values: 0 0 1x8}
      - {series: 'netrel_held_observations{network="late"}', values: 4 4 0x8}
    alert_rule_test:
      - {eval_time: 4m, alertname: NetrelNetworkUndefined}
      - {eval_time: 4m, alertname: NetrelObservationsHeld}
      - eval_time: 5m
        alertname: NetrelNetworkUndefined
        exp_alerts:
          - exp_labels: {network: typo, severity: warning}
            exp_annotations: {summary: typo has observations but no topology}
      - eval_time: 5m
        alertname: NetrelObservationsHeld
        exp_alerts:
          - exp_labels: {network: "n", severity: warning}
            exp_annotations: {summary: n has observations that no figure reflects}

  - name: coverage falls when a port is renamed, but not when links are added or removed
    interval: 5m
    input_series:
      - {series: 'netrel_elements{network="renamed",element_kind="link",instance="a"}', values: 10 10 stale}
      - {series: 'netrel_unwatched_links{network="renamed",instance="a"}', values: 0 0 stale}
      - {series: 'netrel_elements{network="renamed",element_kind="link",instance="b"}', values: _ _ 10x80}
      - {series: 'netrel_unwatched_links{network="renamed",instance="b"}', values: _ _ 1x80}
      - {series: 'netrel_elements{network="grown",element_kind="link"}', values: 10 10 12x80}
      - {series: 'netrel_unwatched_links{network="grown"}', values: 0 0 2x80}
      - {series: 'netrel_elements{network="shrunk",element_kind="link"}', values: 10 10 8x80}
      - {series: 'netrel_unwatched_links{network="shrunk"}', values: 1x82}
      - {series: 'netrel_elements{network="no-telemetry",element_kind="link"}', values: 10 8 12x80}
      - {series: 'netrel_unwatched_links{network="no-telemetry"}', values: 10 8 12x80}
    alert_rule_test:
      - {eval_time: 20m, alertname: NetrelCoverageFell}
      - {eval_time: 380m, alertname: NetrelCoverageFell}
      - eval_time: 30m
        alertname: NetrelCoverageFell
        exp_alerts:
          - exp_labels: {network: renamed, severity: warning}
            exp_annotations: {summary: Links of renamed are no longer watched}

  - name: a fast clock, a slow clock, and one backdated event
    interval: 1m
    input_series:
      - {series: 'netrel_clock_skew_seconds{topic="fast",instance="a"}', values: 0 120x20}
      - {series: 'netrel_clock_skew_seconds{topic="fast",instance="b"}', values: 0x21}
      - {series: 'netrel_clock_skew_seconds{topic="slow",instance="a"}', values: 0 -120x20}
      - {series: 'netrel_clock_skew_seconds{topic="slow",instance="b"}', values: 0x21}
      - {series: 'netrel_clock_skew_seconds{topic="backdated"}', values: 0 -10800x10 0x10}
    alert_rule_test:
      - {eval_time: 1m, alertname: NetrelClockAhead}
      - {eval_time: 11m, alertname: NetrelClockBehind}
      - eval_time: 2m
        alertname: NetrelClockAhead
        exp_alerts:
          - exp_labels: {topic: fast, severity: warning}
            exp_annotations: {summary: Events on fast are dated in the future}
      - eval_time: 16m
        alertname: NetrelClockBehind
        exp_alerts:
          - exp_labels: {topic: slow, severity: info}
            exp_annotations: {summary: "Events on slow keep coming late, or from a slow clock"}
