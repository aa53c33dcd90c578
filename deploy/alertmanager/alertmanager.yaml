# Takes alerts both from netrel's direct push and from Prometheus's rules, and pages once for each trouble.
route:
  receiver: noc
  # One notification for a target, however many of its alerts fire and whichever way they came.
  group_by: [network, target]
  # Short, since netrel has already waited out each target's "for".
  group_wait: 5s
  group_interval: 5m
  repeat_interval: 4h
  routes:
    - matchers: [severity=info]
      receiver: nobody
    # These last until someone corrects the inventory or a producer, and one mistake can raise them for many networks.
    - matchers: ['alertname=~"Netrel(NetworkUndefined|ObservationsHeld|CoverageFell|ClockAhead)"']
      group_by: [alertname]
      group_wait: 1m
      repeat_interval: 24h
    # Most of these name no network. In one group, a critical alert would wait for group_interval behind a warning.
    - matchers: ['alertname=~"Netrel.+"']
      group_by: [alertname]
    # A target's labels reach its pushed alerts, as in:
    # - {matchers: [team=south], receiver: south}

inhibit_rules:
  # The pushed alert names its causes. The rule's copy pages only if the push has failed.
  - source_matchers: [origin=netrel]
    target_matchers: [origin=prometheus]
    equal: [network, target]

receivers:
  - name: noc
    # Put your pager, chat or mail here.
    webhook_configs: [{url: "http://127.0.0.1:5001/"}]
  # Its alerts show in Alertmanager, and page no one.
  - name: nobody
