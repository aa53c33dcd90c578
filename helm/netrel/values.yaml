# Build the image from deploy/Dockerfile, and push it where your cluster can pull it.
image:
  repository: netrel
  tag: ""  # the chart's appVersion
  pullPolicy: IfNotPresent
imagePullSecrets: []

replicas: 2

kafka:
  # Required.
  bootstrapServers: []
  # An existing Secret with the SASL user and password.
  credentials: {secretName: "", usernameKey: username, passwordKey: password}
  # An existing Secret with the brokers' CA, as PEM.
  ca: {secretName: "", key: ca.crt}
  # An existing TLS Secret with a client certificate, whose key is PKCS#8.
  clientCertificate: {secretName: ""}
  # The source of a volume with the jars of plug-ins, such as {persistentVolumeClaim: {claimName: netrel-plugins}}.
  # It hides the jars that the image has in /opt/netrel/plugins.
  pluginVolume: {}

# An existing ServiceAccount, for a login that takes the pod's cloud identity.
serviceAccountName: ""

# An existing Secret with the bearer token for the API and the metrics.
httpToken: {secretName: "", key: token}

# File name: the topology, as text in any format or as YAML. A change takes effect without a restart.
topologies: {}

# Any settings of examples/netrel.yaml, such as feeds, alertmanager or kafka.sasl_mechanism.
config:
  log: {format: json}
  # With the routes of deploy/alertmanager/alertmanager.yaml:
  # alertmanager: {url: ["http://alertmanager-0.alertmanager:9093"], heartbeat: 4m}

javaOptions: -XX:MaxRAMPercentage=65
extraEnv: []

resources:
  requests: {cpu: 500m, memory: 1Gi}
  limits: {memory: 1Gi}

podAnnotations: {}
nodeSelector: {}
tolerations: []
affinity: {}

disruptionBudget: {enabled: true, maxUnavailable: 1}

# These two need the Prometheus Operator.
serviceMonitor: {enabled: false, interval: 15s, labels: {}}
prometheusRule: {enabled: false, labels: {}}

# ConfigMaps for Grafana's dashboard sidecar.
dashboards:
  enabled: false
  labels: {grafana_dashboard: "1"}
