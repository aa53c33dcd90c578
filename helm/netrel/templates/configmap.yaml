apiVersion: v1
kind: ConfigMap
metadata:
  name: {{ include "netrel.name" . }}
  labels: {{- include "netrel.labels" . | nindent 4 }}
data:
  netrel.yaml: |
    {{- include "netrel.config" . | nindent 4 }}
  {{- range $name, $topology := .Values.topologies }}
  {{ printf "topology-%s" $name | quote }}: {{ if kindIs "string" $topology }}{{ toJson $topology }}{{ else }}{{ toPrettyJson $topology | toJson }}{{ end }}
  {{- end }}
