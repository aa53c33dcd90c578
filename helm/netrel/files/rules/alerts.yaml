# Each alert's runbook is the section of docs/alerts.md that bears its name.
#
# A dead daemon exports nothing, which would resolve every alert. So a closing "or max ... (ALERTS ...)" keeps an alert
# firing while no replica is ready, for up to a day after the last scrape.
groups:
  # Pages for incidents wherever the daemon does not push them. The recording rules are in this group so that the alert
  # reads their results of the same evaluation.
  - name: netrel-incidents
    rules:
      # 1 if all of a job's replicas are scraped and ready. One whose scrapes fail counts for a day.
      - record: job:netrel_ready:min
        expr: min by (job) (netrel_ready or (up == 0 and on (job, instance) last_over_time(netrel_ready[1d])))
      # The pages of each replica that does not push them. A page is then kept, with its texts, until a ready replica
      # reports its network without it, or until the network has been missing for 5 minutes with every replica ready.
      # So a dead daemon, a restart or a failover does not end it, and the removal of its network does.
      - record: page:netrel_incident_page:held
        expr: |
          max by (job, network, incident, page, severity, title, services, repair, acknowledged, url) (
            netrel_incident_page unless on (job, instance) netrel_alertmanager_pushing_incidents == 1
          )
          or on (job, network, incident, page) (
            page:netrel_incident_page:held
              unless on (job, network) (netrel_incidents and on (job, instance) netrel_ready == 1)
              unless on (job, network) (
                page:netrel_incident_page:held
                  and on (job) (job:netrel_ready:min and min_over_time(job:netrel_ready:min[5m]) == 1)
                  unless on (job, network) last_over_time(netrel_incidents[5m])
              )
          )
      # The texts change as the incident does. As labels they would make each change a new alert.
      - alert: NetworkIncident
        expr: max by (network, incident, page, severity) (page:netrel_incident_page:held)
        labels: {origin: prometheus}
        annotations:
          summary: >-
            {{ with printf "page:netrel_incident_page:held{network=%q,incident=%q,page=%q}"
            $labels.network $labels.incident $labels.page | query }}{{ first . | label "title" }}{{ end }}
          description: |-
            {{ with printf "page:netrel_incident_page:held{network=%q,incident=%q,page=%q}"
                 $labels.network $labels.incident $labels.page | query }}{{ with (first .).Labels -}}
            {{ with .services }}Services: {{ . }}
            {{ end }}{{ with .repair }}Best repair: {{ . }}
            {{ end }}{{ with .acknowledged }}Acknowledged by {{ . }}
            {{ end }}{{ .url }}{{ end }}{{ end }}
          acknowledged: >-
            {{ with printf "page:netrel_incident_page:held{network=%q,incident=%q,page=%q}"
            $labels.network $labels.incident $labels.page | query }}{{ first . | label "acknowledged" }}{{ end }}
          url: >-
            {{ with printf "page:netrel_incident_page:held{network=%q,incident=%q,page=%q}"
            $labels.network $labels.incident $labels.page | query }}{{ first . | label "url" }}{{ end }}

  # The daemon's own four alerts, for sites that do not let it push to Alertmanager. Their thresholds are the targets'.
  - name: netrel-targets
    rules:
      - alert: TargetDisconnected
        expr: |
          max by (network, target) (netrel_alert_firing{alert="TargetDisconnected"}) == 1
          or max by (network, target) (ALERTS{alertname="TargetDisconnected", alertstate="firing"})
            and on () last_over_time(netrel_ready[1d]) unless on () netrel_ready == 1
        labels: {severity: critical, origin: prometheus}
        annotations:
          summary: "{{ $labels.target }} in {{ $labels.network }} is disconnected"
      - alert: ReliabilityBelowObjective
        expr: |
          max by (network, target) (netrel_alert_firing{alert="ReliabilityBelowObjective"}) == 1
          or max by (network, target) (ALERTS{alertname="ReliabilityBelowObjective", alertstate="firing"})
            and on () last_over_time(netrel_ready[1d]) unless on () netrel_ready == 1
        labels: {severity: warning, origin: prometheus}
        annotations:
          summary: "{{ $labels.target }} in {{ $labels.network }} misses its objective"
      - alert: ReliabilityDrop
        expr: |
          max by (network, target) (netrel_alert_firing{alert="ReliabilityDrop"}) == 1
          or max by (network, target) (ALERTS{alertname="ReliabilityDrop", alertstate="firing"})
            and on () last_over_time(netrel_ready[1d]) unless on () netrel_ready == 1
        labels: {severity: warning, origin: prometheus}
        annotations:
          summary: "{{ $labels.target }} in {{ $labels.network }} is far less reliable than its baseline"
      - alert: RedundancyLost
        expr: |
          max by (network, target) (netrel_alert_firing{alert="RedundancyLost"}) == 1
          or max by (network, target) (ALERTS{alertname="RedundancyLost", alertstate="firing"})
            and on () last_over_time(netrel_ready[1d]) unless on () netrel_ready == 1
        labels: {severity: warning, origin: prometheus}
        annotations:
          summary: "{{ $labels.target }} in {{ $labels.network }} would not survive one more failure"

  # Needs recording.yaml. It also catches a change of the inventory, which moves the baseline with it.
  # The figures follow a replayed outage at once. So, like the daemon's alerts, these do not start while an old report
  # is unconfirmed; but they go on if they already fire.
  - name: netrel-trends
    rules:
      - alert: ReliabilityFell
        expr: |
          network_target:netrel_unreliability_lower_bound_ratio:max
            > 10 * min_over_time(network_target:netrel_unreliability_ratio:max[1h])
          unless on (network, target) (
            network_target:netrel_unreliability_ratio:max and on (network) netrel_reports_unconfirmed == 1
              unless on (network, target) ALERTS{alertname="ReliabilityFell", alertstate="firing"}
          )
          or max by (network, target) (ALERTS{alertname="ReliabilityFell", alertstate="firing"})
            and on () last_over_time(netrel_ready[1d]) unless on () netrel_ready == 1
        for: 1m
        labels: {severity: warning, origin: prometheus}
        annotations:
          summary: "{{ $labels.target }} in {{ $labels.network }} has lost over a nine within an hour"
      - alert: ObjectiveUndecided
        expr: |
          max by (network, target) (netrel_objective_undecided) == 1
          unless on (network, target) (
            netrel_objective_undecided and on (network) netrel_reports_unconfirmed == 1
              unless on (network, target) ALERTS{alertname="ObjectiveUndecided", alertstate="firing"}
          )
          or max by (network, target) (ALERTS{alertname="ObjectiveUndecided", alertstate="firing"})
            and on () last_over_time(netrel_ready[1d]) unless on () netrel_ready == 1
        for: 5m
        labels: {severity: warning, origin: prometheus}
        annotations:
          summary: "{{ $labels.target }} in {{ $labels.network }} may miss its objective"

  - name: netrel-daemon
    rules:
      # For an outside service that pages when it stops. The wait keeps a daemon that crashes again and again from
      # raising it, and the severity keeps it from paging where a config has no route for it.
      - alert: NetrelHeartbeat
        expr: max(netrel_ready and netrel_healthy == 1) == 1
        for: 1m
        labels: {severity: info, origin: prometheus}
        annotations:
          summary: netrel is ready, and Prometheus and Alertmanager work
      - alert: NetrelAbsent
        expr: absent(netrel_ready)
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: No netrel replica is being scraped
      - alert: NetrelNotReady
        expr: |
          netrel_ready == 0
          or max without (alertname, alertstate, severity) (ALERTS{alertname="NetrelNotReady", alertstate="firing"})
            and on () last_over_time(netrel_ready[1d]) unless on () netrel_ready == 1
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "netrel at {{ $labels.instance }} cannot see Kafka, or is behind"
      - alert: NetrelFeedSilent
        expr: |
          sum by (topic) (increase(netrel_records_total{topic!="netrel.events"}[15m])) == 0
          or max by (topic) (ALERTS{alertname="NetrelFeedSilent", alertstate="firing"})
            and on () last_over_time(netrel_ready[1d]) unless on () netrel_ready == 1
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "Nothing has come on {{ $labels.topic }} for 30 minutes"
      # Every figure of a replica that is not ready is stale, and NetrelNotReady already says why.
      - alert: NetrelResultsStale
        expr: |
          max by (network) (
            netrel_result_stale unless on (job, instance) ALERTS{alertname="NetrelNotReady", alertstate="firing"}
          ) == 1
          or max by (network) (ALERTS{alertname="NetrelResultsStale", alertstate="firing"})
            and on () last_over_time(netrel_ready[1d]) unless on () netrel_ready == 1
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "The figures of {{ $labels.network }} are behind its events"
      - alert: NetrelTargetRefused
        expr: |
          max by (network, target) (netrel_result_refused) == 1
          or max by (network, target) (ALERTS{alertname="NetrelTargetRefused", alertstate="firing"})
            and on () last_over_time(netrel_ready[1d]) unless on () netrel_ready == 1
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
      - alert: NetrelPushFailing
        expr: |
          max by (instance, url) (netrel_alertmanager_lag_seconds) > 60
          or max by (instance, url) (ALERTS{alertname="NetrelPushFailing", alertstate="firing"})
            and on () last_over_time(netrel_ready[1d]) unless on () netrel_ready == 1
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: "netrel at {{ $labels.instance }} cannot push alerts to {{ $labels.url }}"

  # The live network may differ from the real one, though the daemon works. Needs recording.yaml.
  - name: netrel-inputs
    rules:
      - alert: NetrelTopologyReloadFailed
        expr: |
          max by (file, network) (netrel_topology_reload_failed) == 1
          or max by (file, network) (ALERTS{alertname="NetrelTopologyReloadFailed", alertstate="firing"})
            and on () last_over_time(netrel_ready[1d]) unless on () netrel_ready == 1
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: "The latest edit of {{ $labels.file }} is not in use"
      - alert: NetrelNoticesUnread
        expr: |
          max(netrel_maintenance_folder_faults) > 0
          or max(ALERTS{alertname="NetrelNoticesUnread", alertstate="firing"})
            and on () last_over_time(netrel_ready[1d]) unless on () netrel_ready == 1
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: Some notices of planned work cannot be read, so their work is not evaluated
      - alert: NetrelNetworkUndefined
        expr: |
          max by (network) (netrel_network_defined) == 0
          or max by (network) (ALERTS{alertname="NetrelNetworkUndefined", alertstate="firing"})
            and on () last_over_time(netrel_ready[1d]) unless on () netrel_ready == 1
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.network }} has observations but no topology"
      - alert: NetrelObservationsHeld
        expr: |
          max by (network) (netrel_held_observations unless netrel_network_defined == 0) > 0
          or max by (network) (ALERTS{alertname="NetrelObservationsHeld", alertstate="firing"})
            and on () last_over_time(netrel_ready[1d]) unless on () netrel_ready == 1
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.network }} has observations that no figure reflects"
      # Both counts must move: adding a link changes only the first, and removing a watched one only the second.
      - alert: NetrelCoverageFell
        expr: |
          network:netrel_unwatched_links:max > min_over_time(network:netrel_unwatched_links:max[6h])
            and network:netrel_watched_links:max < max_over_time(network:netrel_watched_links:max[6h])
          or max by (network) (ALERTS{alertname="NetrelCoverageFell", alertstate="firing"})
            and on () last_over_time(netrel_ready[1d]) unless on () netrel_ready == 1
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "Links of {{ $labels.network }} are no longer watched"
      - alert: NetrelClockAhead
        expr: |
          max by (topic) (netrel_clock_skew_seconds) > 30
          or max by (topic) (ALERTS{alertname="NetrelClockAhead", alertstate="firing"})
            and on () last_over_time(netrel_ready[1d]) unless on () netrel_ready == 1
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: "Events on {{ $labels.topic }} are dated in the future"
      # A replay of old events looks the same, so this pages no one. One late event moves the gauge for 10 minutes.
      - alert: NetrelClockBehind
        expr: min by (topic) (netrel_clock_skew_seconds) < -30
        for: 15m
        labels: {severity: info}
        annotations:
          summary: "Events on {{ $labels.topic }} keep coming late, or from a slow clock"
