openapi: 3.1.0
info:
  title: netrel
  version: "1"
  description: >-
    Reads the live reliability of networks. No route changes anything, and any replica answers for any network.
    Later versions may add fields and words.
  license: {name: Apache-2.0, identifier: Apache-2.0}
servers: [{url: ../.., description: The daemon that serves this document.}]
security: [{}, {token: []}]

paths:
  /:
    get:
      operationId: getConsole
      summary: The console
      security: []
      responses:
        "200": {description: Its page., content: {text/html: {}}}
        "304": {$ref: "#/components/responses/Unchanged"}
  /metrics:
    get:
      operationId: getMetrics
      summary: This replica's Prometheus metrics
      responses:
        "200": {description: The text format., content: {text/plain: {}}}
        default: {$ref: "#/components/responses/Problem"}
  /healthz:
    get:
      operationId: getHealth
      summary: Fails after the stream has died of a cause that is not retriable
      description: >-
        netrel starts the stream again after 30 s, and this route succeeds once the replica is ready.
        After a retriable cause, such as a broker that is down, only `/readyz` fails.
      security: []
      responses:
        "200": {description: Healthy., content: {text/plain: {}}}
        "503": {$ref: "#/components/responses/Problem"}
  /readyz:
    get:
      operationId: getReadiness
      summary: Succeeds while this replica sees Kafka and has caught up
      security: []
      responses:
        "200": {description: Ready., content: {text/plain: {}}}
        "503": {$ref: "#/components/responses/Problem"}
  /api/v1/openapi.json:
    get:
      operationId: getOpenApi
      summary: This document
      security: []
      responses:
        "200": {description: OpenAPI 3.1., content: {application/json: {}}}
        "304": {$ref: "#/components/responses/Unchanged"}
  /api/v1/networks:
    get:
      operationId: listNetworks
      summary: The networks of all replicas, worst first
      parameters: [{$ref: "#/components/parameters/Only"}, {$ref: "#/components/parameters/Limit"}]
      responses:
        "200": {description: The list., content: {application/json: {schema: {$ref: "#/components/schemas/Networks"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/targets:
    get:
      operationId: listTargets
      summary: The targets of all networks, worst first
      parameters: [{$ref: "#/components/parameters/Only"}, {$ref: "#/components/parameters/Limit"}]
      responses:
        "200": {description: The list., content: {application/json: {schema: {$ref: "#/components/schemas/Targets"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/alerts:
    get:
      operationId: listAlerts
      summary: The firing alerts of all networks, worst first
      parameters: [{$ref: "#/components/parameters/Only"}, {$ref: "#/components/parameters/Limit"}]
      responses:
        "200": {description: The list., content: {application/json: {schema: {$ref: "#/components/schemas/Alerts"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/incidents:
    get:
      operationId: listIncidents
      summary: The open incidents of all networks, worst first
      parameters:
        - $ref: "#/components/parameters/Only"
        - $ref: "#/components/parameters/Limit"
        - {name: targets, in: query, schema: {type: integer, minimum: 0, maximum: 10000}, description: The most targets to list for each.}
      responses:
        "200": {description: The list., content: {application/json: {schema: {$ref: "#/components/schemas/Incidents"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/dead-letters:
    get:
      operationId: listDeadLetters
      summary: The latest records that could not be used, from all replicas, newest first
      parameters: [{$ref: "#/components/parameters/Limit"}]
      responses:
        "200": {description: The list., content: {application/json: {schema: {$ref: "#/components/schemas/DeadLetters"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/receipts/{id}:
    get:
      operationId: getReceipt
      summary: What became of the event whose record had this id in its header `netrel-receipt`
      description: The status is 404 while no replica has the receipt, and 503 if one of them is not ready or does not answer.
      parameters: [{name: id, in: path, required: true, schema: {type: string}}]
      responses:
        "200": {description: The receipt., content: {application/json: {schema: {$ref: "#/components/schemas/Receipt"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/networks/{network}:
    get:
      operationId: getTopology
      summary: The live topology, in the file's form
      parameters: [{$ref: "#/components/parameters/Network"}]
      responses:
        "200": {description: With observations applied., content: {application/json: {schema: {$ref: "#/components/schemas/Topology"}}}}
        "304": {$ref: "#/components/responses/Unchanged"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/networks/{network}/definition:
    get:
      operationId: getDefinition
      summary: The topology as it is defined
      parameters: [{$ref: "#/components/parameters/Network"}]
      responses:
        "200": {description: With no observation., content: {application/json: {schema: {$ref: "#/components/schemas/Definition"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/networks/{network}/results:
    get:
      operationId: getResults
      summary: Every target's figure, in the topology's order
      parameters: [{$ref: "#/components/parameters/Network"}, {$ref: "#/components/parameters/Pairs"}]
      responses:
        "200": {description: The figures., content: {application/json: {schema: {$ref: "#/components/schemas/Results"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/networks/{network}/targets/{target}:
    get:
      operationId: explainTarget
      summary: Why a target has its figure, and what would change it
      parameters:
        - $ref: "#/components/parameters/Network"
        - {name: target, in: path, required: true, schema: {type: string}, description: "Or `-`, with the id in the query parameter `target`."}
        - {name: cuts, in: query, schema: {type: integer, minimum: 0, maximum: 100, default: 10}, description: The most cuts to list.}
        - $ref: "#/components/parameters/Elements"
      responses:
        "200": {description: The explanation., content: {application/json: {schema: {$ref: "#/components/schemas/Explanation"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/networks/{network}/what-if:
    post:
      operationId: whatIf
      summary: The figures with some elements in other states. Changes nothing
      parameters:
        - $ref: "#/components/parameters/Network"
        - $ref: "#/components/parameters/Pairs"
        - $ref: "#/components/parameters/Elements"
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/Question"}, example: {down: [bgd-krb], up: []}}}
      responses:
        "200": {description: The figures., content: {application/json: {schema: {$ref: "#/components/schemas/WhatIf"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/networks/{network}/down:
    get:
      operationId: listDown
      summary: What is down, since when, and on whose word
      parameters: [{$ref: "#/components/parameters/Network"}]
      responses:
        "200": {description: The list., content: {application/json: {schema: {$ref: "#/components/schemas/Down"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/networks/{network}/changes:
    get:
      operationId: listChanges
      summary: The recent changes of the network's elements and incidents, newest first
      parameters: [{$ref: "#/components/parameters/Network"}, {$ref: "#/components/parameters/Limit"}]
      responses:
        "200": {description: The list., content: {application/json: {schema: {$ref: "#/components/schemas/Timeline"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/networks/{network}/coverage:
    get:
      operationId: getCoverage
      summary: Which links something has reported, and which reported ports match no link
      parameters: [{$ref: "#/components/parameters/Network"}]
      responses:
        "200": {description: The lists., content: {application/json: {schema: {$ref: "#/components/schemas/Coverage"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/networks/{network}/held:
    get:
      operationId: listHeld
      summary: Elements whose observations have no effect, and why
      parameters: [{$ref: "#/components/parameters/Network"}]
      responses:
        "200": {description: The list., content: {application/json: {schema: {$ref: "#/components/schemas/Held"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/networks/{network}/unmatched-ports:
    get:
      operationId: listUnmatchedPorts
      summary: Ports that telemetry reports and that match no link
      parameters: [{$ref: "#/components/parameters/Network"}]
      responses:
        "200": {description: The list., content: {application/json: {schema: {$ref: "#/components/schemas/UnmatchedPorts"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/networks/{network}/maintenance:
    get:
      operationId: getMaintenance
      summary: The coming planned work, and its risk on top of the live state
      parameters:
        - $ref: "#/components/parameters/Network"
      responses:
        "200": {description: The work., content: {application/json: {schema: {$ref: "#/components/schemas/Outlook"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/networks/{network}/report:
    get:
      operationId: getReport
      summary: Each target's outages and measured availability in a period
      parameters:
        - $ref: "#/components/parameters/Network"
        - {name: from, in: query, schema: {type: string}, description: "A time or a date. By default, the start of the month in UTC."}
        - $ref: "#/components/parameters/To"
        - {name: target, in: query, schema: {type: string}, description: "Reports only this target."}
        - {name: limit, in: query, schema: {type: integer, minimum: 0, maximum: 10000, default: 20}, description: "The most outages to list for each target. The longest are kept."}
      responses:
        "200": {description: The report., content: {application/json: {schema: {$ref: "#/components/schemas/AvailabilityReport"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/networks/{network}/history:
    get:
      operationId: listTransitions
      summary: The elements' transitions, oldest first, one page at a time
      parameters:
        - $ref: "#/components/parameters/Network"
        - {name: from, in: query, schema: {type: string}, description: "A time or a date. By default, all that is kept."}
        - $ref: "#/components/parameters/To"
        - {name: link, in: query, schema: {type: string}, description: "Lists only this element."}
        - {name: node, in: query, schema: {type: string}, description: "Lists only this element."}
        - {name: risk_group, in: query, schema: {type: string}, description: "Lists only this element."}
        - {name: cursor, in: query, schema: {type: string}, description: "The `next` of the previous page."}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 10000, default: 1000}, description: "The most items on a page."}
      responses:
        "200": {description: One page., content: {application/json: {schema: {$ref: "#/components/schemas/Transitions"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/networks/{network}/learn:
    get:
      operationId: learn
      summary: Estimates of each element's MTBF and MTTR, and candidate risk groups. Changes nothing
      parameters:
        - $ref: "#/components/parameters/Network"
        - {name: from, in: query, schema: {type: string}, description: "A time or a date. By default, all that is kept."}
        - $ref: "#/components/parameters/To"
        - {name: flap_gap, in: query, schema: {type: string, default: 5m}, description: "Outages of one element that are at most this far apart are one failure."}
        - {name: together_within, in: query, schema: {type: string, default: 1m}, description: "Failures that begin at most this far apart are joint."}
        - {name: confidence, in: query, schema: {type: number, minimum: 0.5, maximum: 0.999, default: 0.95}, description: "The level of the intervals."}
        - {name: skip_silent, in: query, schema: {type: boolean, default: false}, description: "Whether an element that never changed counts as not watched."}
      responses:
        "200": {description: The estimates., content: {application/json: {schema: {$ref: "#/components/schemas/Learnt"}}}}
        default: {$ref: "#/components/responses/Problem"}

components:
  securitySchemes:
    token: {type: http, scheme: bearer, description: Needed only if the daemon has `http.token` set.}

  parameters:
    Network: {name: network, in: path, required: true, schema: {type: string}, description: "Or `-`, with the name in the query parameter `network`."}
    Only: {name: network, in: query, schema: {type: string}, description: Lists only this network's.}
    Limit: {name: limit, in: query, schema: {type: integer, minimum: 0, maximum: 1000000}, description: The most items to list.}
    Pairs: {name: pairs, in: query, schema: {type: boolean, default: true}, description: Whether a family lists its pairs.}
    To: {name: to, in: query, schema: {type: string}, description: "The end of the period, which is left out: a time or a date. By default, now."}
    Elements: {name: elements, in: query, schema: {type: integer, minimum: 0, maximum: 500000}, description: The most importances to list.}

  responses:
    Unchanged: {description: The version in `If-None-Match` is still the latest.}
    Problem:
      description: Why there is no answer. Statuses 429 and 503 come with `Retry-After`.
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}

  schemas:
    Problem:
      type: object
      required: [type, title, status, detail]
      properties: {type: {type: string}, title: {type: string}, status: {type: integer}, detail: {type: string}}
    Ratio: {type: number, minimum: 0, maximum: 1}
    Bounds: {type: array, items: {$ref: "#/components/schemas/Ratio"}, minItems: 2, maxItems: 2, description: The least and the most.}
    Standing:
      description: >-
        From worst to best. `undecided` means that the bounds lie on both sides of the objective.
        `undefined` is for a network that has observations and no definition.
      type: string
      enum: [disconnected, below-objective, alerting, refused, undecided, pending, weakened, undefined, ok]
    AlertName: {type: string, enum: [TargetDisconnected, ReliabilityBelowObjective, ReliabilityDrop, RedundancyLost]}
    Named: {type: object, required: [network], properties: {network: {type: string}}}
    MaybeUndefined:
      allOf: [{$ref: "#/components/schemas/Named"}]
      properties: {standing: {const: undefined, description: "Present only if the network has no definition, so that nothing is known of it."}}
    MaybeStale:
      type: object
      required: [stale]
      properties:
        stale: {type: boolean, description: "True while the network's replica is not ready, so that this is only the last that it knew."}
        stale_reason: {type: string}
    Origin:
      description: The position of a Kafka record.
      type: object
      properties: {topic: {type: string}, partition: {type: integer}, offset: {type: integer}}
    Element:
      type: object
      properties: {link: {type: string}, node: {type: string}, risk_group: {type: string}}
      oneOf: [{required: [link]}, {required: [node]}, {required: [risk_group]}]
    Elements: {type: array, items: {$ref: "#/components/schemas/Element"}}

    Listing:
      type: object
      required: [total, complete, replicas]
      properties:
        total: {type: integer, description: How many items there are before `limit`.}
        complete: {type: boolean, description: False while a replica is missing or not ready.}
        replicas: {type: array, items: {$ref: "#/components/schemas/Replica"}}
    Replica:
      type: object
      required: [replica, state]
      properties:
        replica: {type: string, description: "Its host and port, or `self`."}
        state: {type: string, enum: [ready, not-ready, missing]}
        reason: {type: string}
    Networks:
      allOf: [{$ref: "#/components/schemas/Listing"}]
      required: [networks]
      properties: {networks: {type: array, items: {$ref: "#/components/schemas/Network"}}}
    Targets:
      allOf: [{$ref: "#/components/schemas/Listing"}]
      required: [targets]
      properties: {targets: {type: array, items: {$ref: "#/components/schemas/Target"}}}
    Alerts:
      allOf: [{$ref: "#/components/schemas/Listing"}]
      required: [alerts]
      properties: {alerts: {type: array, items: {$ref: "#/components/schemas/Alert"}}}
    Incidents:
      allOf: [{$ref: "#/components/schemas/Listing"}]
      required: [incidents]
      properties: {incidents: {type: array, items: {$ref: "#/components/schemas/Incident"}}}

    Network:
      allOf: [{$ref: "#/components/schemas/Named"}]
      required: [standing, nodes, links, risk_groups, targets, down, alerts, held, unmatched_ports, unwatched_links]
      properties:
        standing: {$ref: "#/components/schemas/Standing"}
        nodes: {type: integer}
        links: {type: integer}
        risk_groups: {type: integer}
        targets: {type: integer}
        down: {type: integer, description: Elements that are down.}
        alerts: {type: integer, description: Alerts that fire.}
        incidents: {type: integer, description: Incidents that are open.}
        held: {type: integer}
        unmatched_ports: {type: integer}
        unwatched_links: {type: integer, description: Links whose state nothing has reported.}
        last_event: {type: string, format: date-time}
    Topology:
      description: The topology file's own schema has every field.
      allOf: [{$ref: "#/components/schemas/Named"}]
      required: [nodes, links, risk_groups, targets]
      properties:
        defaults: {type: object}
        nodes: {type: array, items: {type: object, required: [id]}}
        links: {type: array, items: {type: object, required: [id, from, to]}}
        risk_groups: {type: array, items: {type: object, required: [id]}}
        targets: {type: array, items: {type: object, required: [id, kind]}}

    Figure:
      description: Where it is not exact, the figure is the pessimistic bound.
      type: object
      properties:
        reliability: {$ref: "#/components/schemas/Ratio"}
        unreliability: {$ref: "#/components/schemas/Ratio"}
        exact: {type: boolean}
        unreliability_bounds: {$ref: "#/components/schemas/Bounds"}
    Pair: {type: object, required: [from, to], properties: {from: {type: string}, to: {type: string}}}
    PairResult:
      allOf: [{$ref: "#/components/schemas/Pair"}, {$ref: "#/components/schemas/Figure"}]
      required: [reliability, unreliability]
    Result:
      description: A target that is refused, or not computed yet, has no figure.
      allOf: [{$ref: "#/components/schemas/Figure"}]
      required: [target, kind, terminals]
      properties:
        target: {type: string}
        kind: {type: string, enum: [two-terminal, k-terminal, all-terminal, one-to-all, all-pairs]}
        terminals: {type: array, items: {type: string}}
        source: {type: string}
        demand: {type: number}
        method: {type: string}
        disconnected: {type: boolean}
        refused: {type: string, description: Why there is no figure.}
        mean_reliability: {$ref: "#/components/schemas/Ratio"}
        outages_per_year: {type: number, minimum: 0, description: "In the long run, if what is down stays down."}
        mean_outage_hours: {type: number, minimum: 0, description: Absent too if the target has no outages.}
        no_frequency: {type: string, description: Why there is no outages_per_year.}
        pairs: {type: array, items: {$ref: "#/components/schemas/PairResult"}}
        baseline_unreliability: {$ref: "#/components/schemas/Ratio"}
        live_unreliability: {$ref: "#/components/schemas/Ratio", description: Only in a what-if.}
        objective: {$ref: "#/components/schemas/Ratio"}
        objective_undecided: {type: boolean, description: Present while the bounds lie on both sides of the objective.}
        stale: {type: boolean, description: True while a newer figure is being computed.}
        standing: {$ref: "#/components/schemas/Standing"}
        alerts: {type: array, items: {$ref: "#/components/schemas/AlertName"}}
    Target:
      allOf: [{$ref: "#/components/schemas/Named"}, {$ref: "#/components/schemas/Result"}]
    Results:
      allOf: [{$ref: "#/components/schemas/MaybeUndefined"}]
      required: [results]
      properties: {results: {type: array, items: {$ref: "#/components/schemas/Result"}}}

    Explanation:
      allOf: [{$ref: "#/components/schemas/Target"}]
      required: [importances_exact, importances, single_points_of_failure, cuts, repairs]
      properties:
        worst_pair: {$ref: "#/components/schemas/Pair", description: The pair of a family that the rest describes.}
        importances_exact: {type: boolean, description: False if importances and repairs are estimates.}
        importances: {type: array, items: {$ref: "#/components/schemas/Importance"}, description: Largest share first.}
        single_points_of_failure: {$ref: "#/components/schemas/Elements"}
        cuts: {type: array, items: {$ref: "#/components/schemas/Cut"}, description: Likeliest first.}
        repairs: {type: array, items: {$ref: "#/components/schemas/Repair"}, description: Best first.}
    Importance:
      allOf: [{$ref: "#/components/schemas/Element"}]
      required: [birnbaum, share, unreliability_if_down]
      properties:
        birnbaum: {$ref: "#/components/schemas/Ratio"}
        share: {$ref: "#/components/schemas/Ratio"}
        unreliability_if_down: {$ref: "#/components/schemas/Ratio"}
    Cut:
      type: object
      required: [elements, probability]
      properties: {elements: {$ref: "#/components/schemas/Elements"}, probability: {$ref: "#/components/schemas/Ratio"}}
    Repair:
      allOf: [{$ref: "#/components/schemas/Element"}]
      required: [unreliability_after]
      properties: {unreliability_after: {$ref: "#/components/schemas/Ratio"}}

    Question:
      type: object
      additionalProperties: false
      properties:
        down: {$ref: "#/components/schemas/Changes"}
        up: {$ref: "#/components/schemas/Changes"}
        explain: {type: string, description: A target to explain in the what-if's state.}
        pages: {type: boolean, description: Whether to work out the incidents and pages too. That takes longer.}
    Changes:
      type: array
      items: {oneOf: [{type: string, description: A link's id.}, {$ref: "#/components/schemas/Element"}]}
    WhatIf:
      allOf: [{$ref: "#/components/schemas/Results"}]
      required: [what_if]
      properties:
        what_if: {const: true}
        explanation: {$ref: "#/components/schemas/Explanation"}
        incidents: {type: array, items: {$ref: "#/components/schemas/Incident"}, description: Those that would be open.}
        pages: {type: array, items: {$ref: "#/components/schemas/Page"}, description: What receivers would be sent.}
    Page:
      type: object
      required: [action, severity, incident, title]
      properties:
        action: {type: string, enum: [page, update, resolve], description: An update says that an outage is over and the trouble is not.}
        severity: {$ref: "#/components/schemas/Severity"}
        incident: {type: string}
        title: {type: string}

    Severity: {type: string, enum: [critical, warning, info]}
    Incident:
      allOf: [{$ref: "#/components/schemas/Named"}]
      required: [id, status, severity, starts_at, title, body, url, causes, targets, target_count, joined]
      properties:
        id: {type: string}
        status: {const: firing}
        severity: {$ref: "#/components/schemas/Severity"}
        starts_at: {type: string, format: date-time}
        title: {type: string}
        body: {type: string, description: "The worst services, the best repair and the link, on several lines."}
        url: {type: string, description: The incident in the console.}
        causes: {type: array, items: {$ref: "#/components/schemas/IncidentCause"}, maxItems: 50, description: Empty if the topology as defined is the cause.}
        targets: {type: array, items: {$ref: "#/components/schemas/IncidentTarget"}, description: Worst first.}
        target_count: {type: integer}
        best_repair: {$ref: "#/components/schemas/BestRepair"}
        acknowledged:
          type: object
          required: [by, note, time]
          properties: {by: {type: string}, note: {type: string}, time: {type: string, format: date-time}}
        joined: {type: array, items: {type: string}, description: The incidents that have become part of this one.}
        maintenance: {type: array, items: {$ref: "#/components/schemas/IncidentWork"}, description: The planned work that it has to do with.}
        recovering: {type: boolean, description: "True while no alert's condition is met, and the alerts wait to resolve."}
        stale: {type: boolean, description: True while the network's figures may not show the latest events.}
    IncidentCause:
      allOf: [{$ref: "#/components/schemas/Cause"}]
      required: [name, state, since]
      properties: {name: {type: string}, since: {type: string, format: date-time}}
    IncidentWork:
      type: object
      required: [id, start, end, role]
      properties:
        id: {type: string}
        description: {type: string}
        start: {$ref: "#/components/schemas/Time"}
        end: {$ref: "#/components/schemas/Time"}
        effect: {type: string, description: What the work would do.}
        role: {type: string, enum: [explains, put-off, conflicts, overrun]}
    IncidentTarget:
      type: object
      required: [target, name, impact, unreliability, baseline_unreliability, exact]
      properties:
        target: {type: string}
        name: {type: string, description: What it connects.}
        impact: {type: string, enum: [out, unprotected, below-objective, undecided, weakened]}
        unreliability: {$ref: "#/components/schemas/Ratio"}
        baseline_unreliability: {$ref: "#/components/schemas/Ratio"}
        exact: {type: boolean}
    BestRepair:
      allOf: [{$ref: "#/components/schemas/Element"}]
      required: [name, effect]
      properties: {name: {type: string}, effect: {type: string, description: Words that follow "Repairing it".}}
    Timeline:
      allOf: [{$ref: "#/components/schemas/Named"}, {$ref: "#/components/schemas/MaybeStale"}]
      required: [since, changes]
      properties:
        since: {type: string, format: date-time, description: When the replica began to keep changes.}
        changes: {type: array, items: {$ref: "#/components/schemas/Change"}}
    Change:
      type: object
      required: [time, change, summary]
      properties:
        time: {type: string, format: date-time}
        change: {type: string, enum: [down, up, opened, escalated, eased, acknowledged, joined, resolved]}
        summary: {type: string}
        link: {type: string}
        node: {type: string}
        risk_group: {type: string}
        incident: {type: string}
        severity: {$ref: "#/components/schemas/Severity"}

    Alert:
      allOf: [{$ref: "#/components/schemas/Named"}]
      required: [alert, status, severity, target, starts_at, unreliability, summary, causes]
      properties:
        alert: {$ref: "#/components/schemas/AlertName"}
        status: {const: firing}
        severity: {type: string, enum: [critical, warning]}
        target: {type: string}
        starts_at: {type: string, format: date-time}
        unreliability: {$ref: "#/components/schemas/Ratio"}
        baseline_unreliability: {$ref: "#/components/schemas/Ratio"}
        exact: {type: boolean}
        summary: {type: string}
        causes: {type: array, items: {$ref: "#/components/schemas/Cause"}}
        labels: {type: object, additionalProperties: {type: string}}
    Cause:
      allOf: [{$ref: "#/components/schemas/Element"}]
      properties: {state: {type: string}, probability: {$ref: "#/components/schemas/Ratio"}}
    Held:
      allOf: [{$ref: "#/components/schemas/Named"}]
      required: [held]
      properties: {held: {type: array, items: {$ref: "#/components/schemas/HeldElement"}}}
    HeldElement:
      allOf: [{$ref: "#/components/schemas/Element"}]
      required: [reason]
      properties: {reason: {type: string}}
    UnmatchedPorts:
      allOf: [{$ref: "#/components/schemas/Named"}]
      required: [unmatched_ports]
      properties: {unmatched_ports: {type: array, items: {$ref: "#/components/schemas/Port"}}}
    Port:
      type: object
      required: [device, interface]
      properties: {device: {type: string}, interface: {type: string}}

    Definition:
      allOf: [{$ref: "#/components/schemas/Named"}, {$ref: "#/components/schemas/MaybeStale"}]
      required: [definition]
      properties: {definition: {$ref: "#/components/schemas/Topology"}}
    Down:
      allOf: [{$ref: "#/components/schemas/MaybeUndefined"}, {$ref: "#/components/schemas/MaybeStale"}]
      required: [down]
      properties: {down: {type: array, items: {$ref: "#/components/schemas/DownElement"}, description: The latest outage first.}}
    DownElement:
      allOf: [{$ref: "#/components/schemas/Element"}]
      required: [since, reported_by]
      properties:
        since: {type: string, format: date-time}
        reported_by: {type: array, items: {$ref: "#/components/schemas/Report"}, minItems: 1, description: Oldest first.}
    Report:
      description: An event, a port, or a node or risk group, that holds an element down.
      allOf: [{$ref: "#/components/schemas/Origin"}]
      required: [since, summary]
      properties:
        since: {type: string, format: date-time}
        summary: {type: string, description: The same in words.}
        event: {type: string, description: The event's type.}
        device: {type: string}
        interface: {type: string}
        node: {type: string}
        risk_group: {type: string}
      oneOf: [{required: [event, topic]}, {required: [device, interface, topic]}, {required: [node]}, {required: [risk_group]}]
    Coverage:
      allOf:
        - {$ref: "#/components/schemas/MaybeUndefined"}
        - {$ref: "#/components/schemas/MaybeStale"}
        - {$ref: "#/components/schemas/UnmatchedPorts"}
      required: [watched, unwatched]
      properties:
        watched: {type: array, items: {$ref: "#/components/schemas/WatchedLink"}}
        unwatched: {$ref: "#/components/schemas/Elements", description: Links that are only assumed to be as defined.}
    WatchedLink:
      type: object
      required: [link, reported_by]
      properties:
        link: {type: string}
        reported_by: {type: array, items: {type: string, enum: [from-port, to-port, event]}, minItems: 1}

    Receipt:
      type: object
      required: [id, outcome]
      properties:
        id: {type: string}
        outcome: {type: string, enum: [applied, superseded, held, rejected]}
        detail: {type: string, description: "Why the event was not applied, or what holds its element down although it was."}
    DeadLetters:
      allOf: [{$ref: "#/components/schemas/Listing"}]
      required: [dead_letters]
      properties: {dead_letters: {type: array, items: {$ref: "#/components/schemas/DeadLetter"}}}
    DeadLetter:
      allOf: [{$ref: "#/components/schemas/Origin"}]
      required: [reason, topic, partition, offset, time]
      properties: {reason: {type: string}, time: {type: string, format: date-time}}

    Time: {type: string, format: date-time}
    Texts: {type: array, items: {type: string}}
    Risk:
      description: From mildest to worst. `unprotected` is one failure from an outage.
      type: string
      enum: [safe, unprotected, unknown, below-objective, out]
    Outlook:
      allOf: [{$ref: "#/components/schemas/Named"}, {$ref: "#/components/schemas/MaybeStale"}]
      required: [from, until, conflicts, intervals, pending, windows, unmatched, unmatched_details, faults]
      properties:
        from: {$ref: "#/components/schemas/Time"}
        until: {$ref: "#/components/schemas/Time"}
        conflicts: {type: array, items: {$ref: "#/components/schemas/RatedInterval"}, description: The intervals that have a conflict.}
        intervals: {type: array, items: {$ref: "#/components/schemas/RatedInterval"}}
        pending: {type: array, items: {$ref: "#/components/schemas/Interval"}, description: Intervals whose risk is not known.}
        windows: {type: array, items: {$ref: "#/components/schemas/Window"}}
        unmatched: {$ref: "#/components/schemas/Texts", description: The circuits and elements that match nothing.}
        unmatched_details: {type: array, items: {$ref: "#/components/schemas/Unmatched"}}
        faults: {$ref: "#/components/schemas/Texts", description: Why some windows are not listed.}
    WorkSpan:
      type: object
      required: [start, end, links, nodes, risk_groups]
      properties:
        start: {$ref: "#/components/schemas/Time"}
        end: {$ref: "#/components/schemas/Time"}
        links: {$ref: "#/components/schemas/Texts"}
        nodes: {$ref: "#/components/schemas/Texts"}
        risk_groups: {$ref: "#/components/schemas/Texts"}
    Window:
      allOf: [{$ref: "#/components/schemas/WorkSpan"}]
      required: [id, provider, description]
      properties: {id: {type: string}, provider: {type: string}, description: {type: string}}
    Interval:
      description: A longest span in which the same elements are out for work.
      allOf: [{$ref: "#/components/schemas/WorkSpan"}]
      required: [maintenances]
      properties: {maintenances: {$ref: "#/components/schemas/Texts"}}
    RatedInterval:
      allOf: [{$ref: "#/components/schemas/Interval"}, {$ref: "#/components/schemas/Harm"}]
      required: [risk, conflict, conflicting, conflict_details]
      properties:
        risk: {$ref: "#/components/schemas/Risk"}
        conflict: {type: boolean, description: True if windows that are each safe together are not.}
        conflicting: {$ref: "#/components/schemas/Texts", description: The ids of those windows.}
        conflict_details: {type: array, items: {$ref: "#/components/schemas/Conflict"}}
        more_conflicts: {const: true, description: The search for conflicts has stopped at its limit.}
    Conflict:
      allOf: [{$ref: "#/components/schemas/Harm"}]
      required: [start, end, maintenances]
      properties:
        start: {$ref: "#/components/schemas/Time"}
        end: {$ref: "#/components/schemas/Time"}
        maintenances: {$ref: "#/components/schemas/Texts"}
    Harm:
      type: object
      required: [isolated, affected]
      properties:
        isolated: {$ref: "#/components/schemas/Texts", description: The nodes that are cut off.}
        affected: {type: array, items: {$ref: "#/components/schemas/AffectedTarget"}, description: "Those that are not safe, worst first."}
    AffectedTarget:
      type: object
      required: [target, risk, without_work]
      properties:
        target: {type: string}
        risk: {$ref: "#/components/schemas/Risk"}
        without_work: {$ref: "#/components/schemas/Risk"}
        unreliability: {$ref: "#/components/schemas/Ratio"}
        exact: {type: boolean}
    Unmatched:
      type: object
      required: [kind, name, maintenance]
      properties: {kind: {type: string, enum: [circuit, link, node, risk_group]}, name: {type: string}, maintenance: {type: string}}

    Past:
      allOf: [{$ref: "#/components/schemas/Named"}, {$ref: "#/components/schemas/MaybeStale"}]
      required: [no_data]
      properties:
        no_data: {type: array, items: {$ref: "#/components/schemas/Gap"}, description: The parts of the period of which nothing is known.}
        remarks: {$ref: "#/components/schemas/Texts", description: Events that could not be taken at their word.}
    Gap:
      type: object
      required: [from, to, reason]
      properties: {from: {$ref: "#/components/schemas/Time"}, to: {$ref: "#/components/schemas/Time"}, reason: {type: string}}
    AvailabilityReport:
      allOf: [{$ref: "#/components/schemas/Past"}]
      required: [from, to, until, complete, step_seconds, results]
      properties:
        from: {$ref: "#/components/schemas/Time"}
        to: {$ref: "#/components/schemas/Time"}
        until: {$ref: "#/components/schemas/Time", description: The end of the part of the period that has passed.}
        complete: {type: boolean, description: False if some of that has no data. Availabilities are then upper bounds.}
        step_seconds: {type: integer}
        results: {type: array, items: {$ref: "#/components/schemas/Measured"}}
    Measured:
      type: object
      required: [target, outages, downtime_seconds, planned_downtime_seconds, measured_availability, outage_list]
      properties:
        target: {type: string}
        outages: {type: integer}
        downtime_seconds: {type: number, description: Planned and unplanned.}
        planned_downtime_seconds: {type: number}
        unplanned_downtime_seconds: {type: number}
        measured_availability: {type: [number, "null"], description: Time with no data counts as not out. Null if there is no data at all.}
        availability_with_data: {type: [number, "null"], description: Over the time that has data.}
        availability_without_planned: {type: [number, "null"]}
        counted_seconds: {type: number, description: The time for which the target was defined.}
        no_data_seconds: {type: number}
        partly_counted: {type: string, description: Why only a part of the period counts.}
        refused: {type: string, description: Why none of it counts.}
        predicted_availability: {$ref: "#/components/schemas/Ratio"}
        predicted_exact: {type: boolean}
        predicted_for_worst_pair: {const: true}
        predicted_outages: {type: number, description: In the time that has data.}
        objective: {$ref: "#/components/schemas/Ratio"}
        objective_met: {type: [boolean, "null"], description: "Null without an objective, or if missing data or the rest of the period could change it."}
        objective_met_so_far: {type: [boolean, "null"], description: "While the period is not over: the same for the time that has passed."}
        downtime_steps: {type: array, items: {type: number}, description: The seconds out in each `step_seconds` of the period.}
        outage_list: {type: array, items: {$ref: "#/components/schemas/Outage"}, description: "The longest, in order of time."}
        outages_omitted: {type: integer}
    Outage:
      type: object
      required: [start, end, seconds, planned_seconds, ongoing, causes, maintenances]
      properties:
        start: {$ref: "#/components/schemas/Time"}
        end: {$ref: "#/components/schemas/Time"}
        seconds: {type: number}
        planned_seconds: {type: number}
        ongoing: {type: boolean}
        began_earlier: {const: true}
        by_definition: {const: true, description: The network as defined has no working path.}
        causes: {$ref: "#/components/schemas/Elements"}
        more_causes: {const: true}
        last_down: {$ref: "#/components/schemas/Element"}
        maintenances: {$ref: "#/components/schemas/Texts"}
    Transitions:
      allOf: [{$ref: "#/components/schemas/Past"}]
      required: [transitions, definition_changes, next]
      properties:
        transitions: {type: array, items: {$ref: "#/components/schemas/Transition"}}
        definition_changes: {type: array, items: {$ref: "#/components/schemas/Time"}}
        next: {type: [string, "null"], description: The `cursor` of the next page; null on the last.}
    Transition:
      allOf: [{$ref: "#/components/schemas/Element"}]
      required: [time, state]
      properties: {time: {$ref: "#/components/schemas/Time"}, state: {type: string, enum: [down, up]}}
    Learnt:
      allOf: [{$ref: "#/components/schemas/Past"}]
      required: [from, to, estimated, confidence, elements, candidate_risk_groups]
      properties:
        from: {$ref: "#/components/schemas/Time"}
        to: {$ref: "#/components/schemas/Time"}
        estimated: {const: true}
        confidence: {type: number}
        flap_gap: {type: string}
        together_within: {type: string}
        skip_silent: {type: boolean}
        hours_with_data: {type: number}
        quiet_hours_at_end: {type: number, description: The time since the last transition of any element.}
        elements: {type: array, items: {$ref: "#/components/schemas/LearntElement"}}
        candidate_risk_groups: {type: array, items: {$ref: "#/components/schemas/CandidateGroup"}}
        links_with_risk_groups: {type: array, items: {$ref: "#/components/schemas/LearntElement"}, description: "The candidates' links, without their joint failures."}
        mass_outages:
          description: Times at which too many links failed together to mean a risk group.
          type: array
          items: {type: object, properties: {time: {$ref: "#/components/schemas/Time"}, links: {type: integer}}}
    Estimates:
      description: Each with the ends of its interval. One that has no basis is absent.
      type: object
      properties:
        mtbf_hours: {type: number}
        mtbf_low_hours: {type: number}
        mtbf_high_hours: {type: number}
        mttr_hours: {type: number}
        mttr_low_hours: {type: number}
        mttr_high_hours: {type: number}
    LearntElement:
      allOf: [{$ref: "#/components/schemas/Element"}, {$ref: "#/components/schemas/Estimates"}]
      required: [failures, repairs, exposure_hours, basis]
      properties:
        failures: {type: integer}
        repairs: {type: integer}
        exposure_hours: {type: number}
        silent: {type: boolean, description: True if it never changed its state.}
        basis: {type: string, description: What it is pooled with.}
        own: {$ref: "#/components/schemas/Estimates", description: From its own history alone.}
        left_out: {type: object, additionalProperties: {type: integer}, description: "Outages that are no failures of its own, by reason."}
    CandidateGroup:
      allOf: [{$ref: "#/components/schemas/Estimates"}]
      required: [id, links, joint_failures, expected_by_chance, p_value]
      properties:
        id: {type: string}
        links: {$ref: "#/components/schemas/Texts"}
        joint_failures: {type: integer}
        expected_by_chance: {type: number}
        p_value: {type: number}
        first: {$ref: "#/components/schemas/Time"}
        last: {$ref: "#/components/schemas/Time"}
        shared_nodes: {$ref: "#/components/schemas/Texts"}
        shared_risk_groups: {$ref: "#/components/schemas/Texts"}
        exposure_hours: {type: number}
