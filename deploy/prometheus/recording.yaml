# These leave out the replica, so that a target keeps one series when its network moves.
groups:
  - name: netrel-recording
    rules:
      - record: network_target:netrel_unreliability_ratio:max
        expr: max by (network, target) (netrel_unreliability_ratio)
      - record: network_target:netrel_unreliability_lower_bound_ratio:max
        expr: max by (network, target) (netrel_unreliability_lower_bound_ratio)
      - record: network_target:netrel_nines:min
        expr: -log10(network_target:netrel_unreliability_ratio:max > 0)
      - record: network_target:netrel_downtime_minutes_per_year:max
        expr: network_target:netrel_unreliability_ratio:max * 525600
      - record: network:netrel_unwatched_links:max
        expr: max by (network) (netrel_unwatched_links)
      - record: network:netrel_watched_links:max
        expr: max by (network) (netrel_elements{element_kind="link"} - ignoring (element_kind) netrel_unwatched_links)
