# Pages once for each trouble, whether netrel pushes its incidents, Prometheus's rules raise them, or both.
# docs/paging.md explains it. Replace the two webhooks at the end.

# A pattern, so that this file also loads without netrel.tmpl beside it.
templates: ["*.tmpl"]

route:
  receiver: noc
  group_by: [network, target]
  group_wait: 5s
  group_interval: 5m
  repeat_interval: 4h
  routes:
    # Always fires while netrel works. An outside service pages when these calls stop.
    - matchers: [alertname=NetrelHeartbeat]
      receiver: heartbeat
      group_by: [alertname, origin, application_id]
      group_interval: 30s
      repeat_interval: 30s
    - matchers: [severity=info]
      receiver: nobody
    # An escalation has a new page number, and so a group of its own that waits for no other.
    # Do not group or route by severity: when an outage is over but the trouble is not, a warning takes the place of
    # the critical alert in its group, so that the receiver is not told "resolved".
    - matchers: [alertname=NetworkIncident]
      group_by: [network, incident, page]
      group_wait: 5s
      group_interval: 5s
      # The labels that an incident's targets share reach its pushed pages, as in:
      # routes: [{matchers: [team=south], receiver: south}]
    # Incidents page for these. They still show in Alertmanager.
    - matchers: ['alertname=~"TargetDisconnected|ReliabilityBelowObjective|ReliabilityDrop|RedundancyLost|ReliabilityFell"']
      receiver: nobody
    - matchers: [alertname=ObjectiveUndecided]
      group_by: [alertname, network]
      group_wait: 30s
    # Each beat has a group of its own, which notifies only if that beat was the last.
    - matchers: [alertname=NetrelDown]
      group_by: [alertname, application_id, beat]
      group_interval: 5s
    # These last until someone corrects the inventory or a producer, and one mistake can raise them for many networks.
    - matchers: ['alertname=~"Netrel(NetworkUndefined|ObservationsHeld|CoverageFell|ClockAhead)"']
      group_by: [alertname]
      group_wait: 1m
      repeat_interval: 24h
    # Most of these name no network. In one group, a critical alert would wait for group_interval behind a warning.
    - matchers: ['alertname=~"Netrel.+"']
      group_by: [alertname]

# No page of an incident inhibits an earlier one. Alertmanager forgets a notification after twice repeat_interval, and
# would then never send the earlier page's "resolved".
inhibit_rules:
  # A pushed alert hides only the rule's copy of the same alert.
  - source_matchers: [origin=netrel, alertname!=NetrelHeartbeat]
    target_matchers: [origin=prometheus]
    equal: [alertname, network, target, incident, page, severity]
  # The dead man's switch of alertmanager.heartbeat: NetrelDown pages once its heartbeat has expired.
  - source_matchers: [alertname=NetrelHeartbeat, origin=netrel]
    target_matchers: [alertname=NetrelDown]
    equal: [application_id, beat]

receivers:
  - name: noc
    webhook_configs: [{url: "http://127.0.0.1:5001/"}]
    # Chat, mail and a pager, with the templates of netrel.tmpl:
    # slack_configs:
    #   - api_url: https://chat.example.net/hooks/noc
    #     send_resolved: true
    #     title: '{{ template "netrel.chat.title" . }}'
    #     fallback: '{{ template "netrel.chat.title" . }}'
    #     title_link: '{{ template "netrel.url" . }}'
    #     text: '{{ template "netrel.chat.text" . }}'
    #     color: '{{ template "netrel.chat.color" . }}'
    #     mrkdwn_in: [pretext]
    # email_configs:
    #   - to: noc@example.net
    #     from: netrel@example.net
    #     smarthost: mail.example.net:587
    #     send_resolved: true
    #     headers: {Subject: '{{ template "netrel.title" . }}'}
    #     text: '{{ template "netrel.text" . }}'
    #     html: '{{ template "netrel.html" . }}'
    # pagerduty_configs:
    #   - routing_key: change-me
    #     description: '{{ template "netrel.title" . }}'
    #     severity: '{{ template "netrel.severity" . }}'
    #     client: netrel
    #     client_url: '{{ template "netrel.url" . }}'
    #     details: {firing: '{{ template "netrel.text" . }}', resolved: ""}
  # The address that your outside service gives you to call. Never your pager.
  - name: heartbeat
    webhook_configs: [{url: "http://127.0.0.1:5002/", send_resolved: false}]
  # Its alerts show in Alertmanager, and page no one.
  - name: nobody
