apiVersion: v2
name: netrel
description: Exact, live network reliability from Kafka events
type: application
version: 0.1.0
appVersion: 0.1.0
