apiVersion: 1
providers:
  - name: netrel
    folder: netrel
    type: file
    options: {path: /var/lib/grafana/dashboards/netrel}
