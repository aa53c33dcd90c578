apiVersion: v1
kind: Service
metadata:
  name: {{ include "netrel.name" . }}
  labels: {{- include "netrel.labels" . | nindent 4 }}
spec:
  selector: {{- include "netrel.selector" . | nindent 4 }}
  ports: [{name: http, port: 8480, targetPort: http}]
---
# Replicas and Prometheus use this one, so it includes a replica that cannot see Kafka.
apiVersion: v1
kind: Service
metadata:
  name: {{ include "netrel.name" . }}-replicas
  labels:
    {{- include "netrel.labels" . | nindent 4 }}
    app.kubernetes.io/component: replicas
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector: {{- include "netrel.selector" . | nindent 4 }}
  ports: [{name: http, port: 8480, targetPort: http}]
