# Each alert's runbook is the section of docs/alerts.md that bears its name.
groups:
  # The daemon's own four alerts, for sites that do not let it push to Alertmanager. Their thresholds are the targets'.
  - name: netrel-targets
    rules:
      - alert: TargetDisconnected
        expr: max by (network, target) (netrel_alert_firing{alert="TargetDisconnected"}) == 1
        labels: {severity: critical, origin: prometheus}
        annotations:
          summary: "{{ $labels.target }} in {{ $labels.network }} is disconnected"
      - alert: ReliabilityBelowObjective
        expr: max by (network, target) (netrel_alert_firing{alert="ReliabilityBelowObjective"}) == 1
        labels: {severity: warning, origin: prometheus}
        annotations:
          summary: "{{ $labels.target }} in {{ $labels.network }} misses its objective"
      - alert: ReliabilityDrop
        expr: max by (network, target) (netrel_alert_firing{alert="ReliabilityDrop"}) == 1
        labels: {severity: warning, origin: prometheus}
        annotations:
          summary: "{{ $labels.target }} in {{ $labels.network }} is far less reliable than its baseline"
      - alert: RedundancyLost
        expr: max by (network, target) (netrel_alert_firing{alert="RedundancyLost"}) == 1
        labels: {severity: warning, origin: prometheus}
        annotations:
          summary: "{{ $labels.target }} in {{ $labels.network }} would not survive one more failure"

  # Needs recording.yaml. It also catches a change of the inventory, which moves the baseline with it.
  - name: netrel-trends
    rules:
      - alert: ReliabilityFell
        expr: |
          network_target:netrel_unreliability_lower_bound_ratio:max
            > 10 * min_over_time(network_target:netrel_unreliability_ratio:max[1h])
        for: 1m
        labels: {severity: warning, origin: prometheus}
        annotations:
          summary: "{{ $labels.target }} in {{ $labels.network }} has lost over a nine within an hour"
      - alert: ObjectiveUndecided
        expr: max by (network, target) (netrel_objective_undecided) == 1
        for: 5m
        labels: {severity: warning, origin: prometheus}
        annotations:
          summary: "{{ $labels.target }} in {{ $labels.network }} may miss its objective"

  - name: netrel-daemon
    rules:
      - alert: NetrelAbsent
        expr: absent(netrel_ready)
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: No netrel replica is being scraped
      - alert: NetrelNotReady
        expr: netrel_ready == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "netrel at {{ $labels.instance }} cannot see Kafka, or is behind"
      - alert: NetrelFeedSilent
        expr: sum by (topic) (increase(netrel_records_total{topic!="netrel.events"}[15m])) == 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "Nothing has come on {{ $labels.topic }} for 30 minutes"
      - alert: NetrelResultsStale
        expr: max by (network) (netrel_result_stale) == 1
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "The figures of {{ $labels.network }} are behind its events"
      - alert: NetrelTargetRefused
        expr: max by (network, target) (netrel_result_refused) == 1
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.target }} in {{ $labels.network }} has no figure"
      - alert: NetrelDeadLetters
        expr: sum by (topic) (increase(netrel_dead_letters_total[15m])) > 0
        labels: {severity: warning}
        annotations:
          summary: "Records on {{ $labels.topic }} could not be used"
      - alert: NetrelGap
        expr: sum by (topic) (max_over_time(netrel_gaps_total[1h]) - (netrel_gaps_total offset 1h or 0 * netrel_gaps_total)) > 0
        labels: {severity: warning}
        annotations:
          summary: "Records on {{ $labels.topic }} were lost before netrel read them"
