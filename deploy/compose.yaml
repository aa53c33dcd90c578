# From the root of a checkout: docker compose -f deploy/compose.yaml up
# Every port is published on loopback only, and nothing asks for a password.
name: netrel

services:
  kafka:
    image: apache/kafka:4.1.0
    ports: ["127.0.0.1:9092:9092"]
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: HOST://:9092,INSIDE://:19092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: HOST://127.0.0.1:9092,INSIDE://kafka:19092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: HOST:PLAINTEXT,INSIDE:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:9093
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
      KAFKA_LOG_DIRS: /var/lib/kafka/data
    volumes: ["kafka:/var/lib/kafka/data"]

  netrel:
    build: {context: .., dockerfile: deploy/Dockerfile}
    depends_on: [kafka]
    ports: ["127.0.0.1:8480:8480"]
    environment:
      NETREL_BOOTSTRAP_SERVERS: kafka:19092
      NETREL_INSTANCE_ID: netrel-0
      NETREL_TOPOLOGY: /etc/netrel/backbone.yaml
      NETREL_ALERTMANAGER_URL: http://alertmanager:9093
      NETREL_ALERTMANAGER_HEARTBEAT: 4m
      NETREL_ALERTMANAGER_EXTERNAL_URL: http://127.0.0.1:8480
    volumes: ["../examples:/etc/netrel:ro"]

  prometheus:
    image: prom/prometheus:v3.5.0
    command: [--config.file=/etc/netrel/prometheus.yaml, --storage.tsdb.path=/prometheus]
    ports: ["127.0.0.1:9090:9090"]
    volumes: ["./prometheus:/etc/netrel:ro"]

  alertmanager:
    image: prom/alertmanager:v0.28.1
    command: [--config.file=/etc/netrel/alertmanager.yaml, --storage.path=/alertmanager]
    ports: ["127.0.0.1:9093:9093"]
    volumes: ["./alertmanager:/etc/netrel:ro"]

  grafana:
    image: grafana/grafana:12.1.0
    ports: ["127.0.0.1:3000:3000"]
    environment:
      GF_AUTH_ANONYMOUS_ENABLED: "true"
    volumes:
      - ../grafana/provisioning:/etc/grafana/provisioning:ro
      - ../grafana/dashboards:/var/lib/grafana/dashboards/netrel:ro

volumes:
  kafka:
