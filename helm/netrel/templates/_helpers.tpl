{{/* Short enough to leave room for suffixes within a DNS label. */}}
{{- define "netrel.name" -}}
{{- ternary .Release.Name (printf "%s-netrel" .Release.Name) (contains "netrel" .Release.Name) | trunc 50 | trimSuffix "-" -}}
{{- end }}

{{- define "netrel.selector" -}}
app.kubernetes.io/name: netrel
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end }}

{{- define "netrel.labels" -}}
{{ include "netrel.selector" . }}
app.kubernetes.io/version: {{ .Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ .Release.Service }}
{{- end }}

{{/* The daemon's config. Its paths are relative to /etc/netrel, where one volume holds every file. */}}
{{- define "netrel.config" -}}
{{- $kafka := dict }}
{{- $http := dict "host" "0.0.0.0" "port" 8480 }}
{{- $files := list }}
{{- range $name, $_ := .Values.topologies }}{{ $files = append $files (printf "topologies/%s" $name) }}{{ end }}
{{- if .Values.kafka.credentials.secretName }}{{ $_ := set $kafka "password_file" "secrets/kafka-password" }}{{ end }}
{{- if .Values.kafka.ca.secretName }}{{ $_ := set $kafka "ca_file" "secrets/kafka-ca.pem" }}{{ end }}
{{- if .Values.kafka.clientCertificate.secretName }}
{{- $_ := set $kafka "certificate_file" "secrets/kafka-client.pem" }}
{{- $_ := set $kafka "key_file" "secrets/kafka-client-key.pem" }}
{{- end }}
{{- if .Values.httpToken.secretName }}{{ $_ := set $http "token_file" "secrets/http-token" }}{{ end }}
{{- $servers := .Values.kafka.bootstrapServers }}
{{- $own := dict "bootstrap_servers" $servers "topology" $files "kafka" $kafka "http" $http }}
{{- /* As JSON, which is YAML too, because toYaml writes a large whole number with an exponent. */}}
{{- mergeOverwrite (deepCopy .Values.config) $own | toPrettyJson }}
{{- end }}
