# Every setting of "netrel serve", with its default. A setting that is commented out has none, and shows an example.
#
#   netrel serve --config netrel.yaml
#
# A flag overrides a variable, and a variable overrides this file: http.port is also NETREL_HTTP_PORT and --http-port.
# Paths are relative to this file.

# Topology files, folders and NetBox URLs, as "netrel eval" reads them. Each is loaded at start and whenever it changes.
# topology: [backbone.yaml]

# The Kafka cluster. Without one, a broker runs inside the daemon, on loopback.
# bootstrap_servers: [kafka-1.example.net:9092, kafka-2.example.net:9092]

# Where the embedded broker keeps its data. The default is netrel-data in the working folder.
# data_dir: /var/lib/netrel

# Names the consumer group and the two internal topics. Replicas share it; separate installations must not.
application_id: netrel

# This replica's name, which must be unique, and stable across restarts. The default is the host name and HTTP port.
# instance_id: netrel-0

# Partitions of the topics that netrel creates. Networks are shared over them, so this is the most replicas that can
# have work. It counts only at the first start.
partitions: 6

# Copies of the topics that netrel creates. The default is the cluster's.
# replication_factor: 3

# How many other replicas keep a copy of each network's state, ready to take over.
standby_replicas: 1

# The most multiplications to compile for one network's exact figures; each needs 4 bytes of heap.
budget: 60000000

# Further input topics. Telemetry formats need the network whose ports they report on.
# feeds:
#   - {topic: telemetry.gnmic, format: gnmic, network: backbone}

topics:
  events: netrel.events
  results: netrel.results
  alerts: netrel.alerts
  dead_letters: netrel.dead-letters

  # The default is named after the topic of alerts.
  # incidents: netrel.incidents

kafka:
  # The embedded broker's port. Its controller takes the next one.
  port: 9092

  # PLAINTEXT, SSL, SASL_PLAINTEXT or SASL_SSL. The default is SASL_SSL with a user name, SSL with a CA or a
  # certificate, and else PLAINTEXT.
  # security_protocol: SASL_SSL

  # PLAIN (the default), SCRAM-SHA-256 or SCRAM-SHA-512.
  # sasl_mechanism: SCRAM-SHA-512
  # username: netrel

  # Each secret is given either in place or, better, as a file.
  # password: change-me
  # password_file: /run/secrets/kafka-password

  # PEM files: the CA of the brokers' certificates, and a client certificate with its PKCS#8 key.
  # ca_file: /etc/netrel/kafka-ca.pem
  # certificate_file: /etc/netrel/kafka-client.pem
  # key_file: /run/secrets/kafka-client-key.pem

  # Any Kafka client or Streams property. The prefix consumer., producer. or admin. limits it to one kind of client.
  # num.stream.threads is ignored: a replica has one stream thread.
  # properties:
  #   client.rack: zone-a
  #   producer.compression.type: lz4

http:
  # 0.0.0.0 serves other machines too.
  host: 127.0.0.1
  port: 8480

  # Where the other replicas reach this one. The default is the host above or, for 0.0.0.0, this machine's name.
  # advertised_url: http://netrel-0.netrel:8480

  # A bearer token for /api and /metrics. All replicas need the same one.
  # token: change-me
  # token_file: /run/secrets/http-token

  # PEM files for HTTPS: this replica's certificate and key, and the CA of the other replicas' certificates.
  # certificate_file: /etc/netrel/http.pem
  # key_file: /run/secrets/http-key.pem
  # ca_file: /etc/netrel/http-ca.pem

  # What-ifs that may run or wait at one time.
  max_what_ifs: 4

metrics:
  # The most series of targets and elements that one replica exports.
  max_series: 250000

  # How many of each target's most important elements are exported. 0 turns their computation off.
  top_elements: 5

# Defaults for the targets that do not set their own.
alerts:
  # ReliabilityDrop fires at this many times the baseline unreliability.
  drop_factor: 10

  # How long a condition must hold before its alert fires.
  for: 0s

  # How long it must stay clear before the alert resolves.
  keep_firing_for: 30s

maintenance:
  # A folder of carriers' notices to watch. Its files are about the networks of `topology`, and those in a subfolder
  # about the network with that name.
  # folder: notices
  # How far ahead planned work is evaluated on top of the live state.
  look_ahead: 14d

history:
  # How long transitions and changes of definition are kept for reports.
  retention: 400d

alertmanager:
  # Every Alertmanager replica, not a load balancer in front of them.
  # url: [http://alertmanager-0:9093, http://alertmanager-1:9093]

  # What to push: incidents, the targets' four alerts, or both.
  push: both

  # How long netrel may be down or unready before Alertmanager pages for it: from 10s to 1h, or 0s for never. Set it to
  # 4m with deploy/alertmanager/alertmanager.yaml. Any other config needs that file's routes first: see docs/paging.md.
  heartbeat: 0s

  # The console's address as people reach it, for the links in notifications.
  # external_url: https://netrel.example.net

  # Either a bearer token, or a user name and password.
  # token: change-me
  # token_file: /run/secrets/alertmanager-token
  # username: netrel
  # password: change-me
  # password_file: /run/secrets/alertmanager-password

  # The CA of Alertmanager's certificate, as PEM.
  # ca_file: /etc/netrel/alertmanager-ca.pem

# For a topology, or an inventory in one, that is a NetBox URL.
netbox:
  # An API token that may read dcim and circuits. The file is read again for each fetch.
  # token: change-me
  # token_file: /run/secrets/netbox-token

  # The only NetBox that may be asked, and so get the token. The default is the first one that a topology names.
  # origin: https://netbox.example.net

  # The CA of NetBox's certificate, as PEM.
  # ca_file: /etc/netrel/netbox-ca.pem

  # How long NetBox may take to send one page.
  timeout: 1m

  # The pause between two fetches.
  poll_interval: 5m

  # A fetch that would remove more than this share of a network's links is held back. 100 holds none back.
  max_removed_percent: 20

log:
  # text or json: one line for each message, on standard error.
  format: text

  # debug, info, warn, error or off.
  level: info

  # The same, for Kafka's clients and Kafka Streams.
  kafka_level: "off"
