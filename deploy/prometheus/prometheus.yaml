# For the Compose file. Elsewhere, change the two targets.
global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files: [recording.yaml, alerts.yaml]

alerting:
  alertmanagers:
    - static_configs: [{targets: ["alertmanager:9093"]}]

scrape_configs:
  - job_name: netrel
    static_configs: [{targets: ["netrel:8480"]}]
