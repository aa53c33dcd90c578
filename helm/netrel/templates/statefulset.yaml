{{- $name := include "netrel.name" . }}
{{- if not .Values.kafka.bootstrapServers }}{{ fail "set kafka.bootstrapServers, as in --set 'kafka.bootstrapServers={kafka:9092}'" }}{{ end }}
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: {{ $name }}
  labels: {{- include "netrel.labels" . | nindent 4 }}
spec:
  replicas: {{ .Values.replicas }}
  serviceName: {{ $name }}-replicas
  podManagementPolicy: Parallel
  selector:
    matchLabels: {{- include "netrel.selector" . | nindent 6 }}
  template:
    metadata:
      labels: {{- include "netrel.labels" . | nindent 8 }}
      annotations:
        checksum/config: {{ include "netrel.config" . | sha256sum | quote }}
        {{- with .Values.podAnnotations }}{{ toYaml . | nindent 8 }}{{ end }}
    spec:
      {{- with .Values.serviceAccountName }}
      serviceAccountName: {{ quote . }}
      {{- end }}
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 60
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      imagePullSecrets: {{ toJson .Values.imagePullSecrets }}
      nodeSelector: {{ toJson .Values.nodeSelector }}
      tolerations: {{ toJson .Values.tolerations }}
      affinity: {{ toJson .Values.affinity }}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {{- include "netrel.selector" . | nindent 14 }}
      containers:
        - name: netrel
          image: {{ printf "%s:%s" .Values.image.repository (.Values.image.tag | default .Chart.AppVersion) | quote }}
          imagePullPolicy: {{ .Values.image.pullPolicy }}
          args: [serve, --config, /etc/netrel/netrel.yaml]
          env:
            - name: NETREL_INSTANCE_ID
              valueFrom: {fieldRef: {fieldPath: metadata.name}}
            - name: NETREL_HTTP_ADVERTISED_URL
              value: http://$(NETREL_INSTANCE_ID).{{ $name }}-replicas.{{ .Release.Namespace | default "default" }}.svc:8480
            - name: JAVA_OPTS
              value: {{ .Values.javaOptions | quote }}
            {{- with .Values.kafka.credentials }}
            {{- if .secretName }}
            - name: NETREL_KAFKA_USERNAME
              valueFrom: {secretKeyRef: {name: {{ quote .secretName }}, key: {{ quote .usernameKey }}}}
            {{- end }}
            {{- end }}
            {{- with .Values.extraEnv }}{{ toYaml . | nindent 12 }}{{ end }}
          ports: [{name: http, containerPort: 8480}]
          startupProbe: {httpGet: {path: /healthz, port: http}, periodSeconds: 2, failureThreshold: 90}
          livenessProbe: {httpGet: {path: /healthz, port: http}, periodSeconds: 10, timeoutSeconds: 5, failureThreshold: 6}
          readinessProbe: {httpGet: {path: /readyz, port: http}, periodSeconds: 5, timeoutSeconds: 5}
          resources: {{ toJson .Values.resources }}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: config, mountPath: /etc/netrel, readOnly: true}
            - {name: scratch, mountPath: /tmp}
            {{- if .Values.kafka.pluginVolume }}
            - {name: plugins, mountPath: /opt/netrel/plugins, readOnly: true}
            {{- end }}
      volumes:
        {{- with .Values.kafka.pluginVolume }}
        - {{ merge (dict "name" "plugins") . | toJson }}
        {{- end }}
        - {name: scratch, emptyDir: {}}
        - name: config
          projected:
            defaultMode: 288  # 0440
            sources:
              - configMap:
                  name: {{ $name }}
                  items:
                    - {key: netrel.yaml, path: netrel.yaml}
                    {{- range $file, $_ := .Values.topologies }}
                    - {key: {{ printf "topology-%s" $file | quote }}, path: {{ printf "topologies/%s" $file | quote }}}
                    {{- end }}
              {{- with .Values.kafka }}
              {{- if .credentials.secretName }}
              - secret:
                  name: {{ quote .credentials.secretName }}
                  items: [{key: {{ quote .credentials.passwordKey }}, path: secrets/kafka-password}]
              {{- end }}
              {{- if .ca.secretName }}
              - secret:
                  name: {{ quote .ca.secretName }}
                  items: [{key: {{ quote .ca.key }}, path: secrets/kafka-ca.pem}]
              {{- end }}
              {{- if .clientCertificate.secretName }}
              - secret:
                  name: {{ quote .clientCertificate.secretName }}
                  items: [{key: tls.crt, path: secrets/kafka-client.pem}, {key: tls.key, path: secrets/kafka-client-key.pem}]
              {{- end }}
              {{- end }}
              {{- if .Values.httpToken.secretName }}
              - secret:
                  name: {{ quote .Values.httpToken.secretName }}
                  items: [{key: {{ quote .Values.httpToken.key }}, path: secrets/http-token}]
              {{- end }}
