# PostgreSQL and three nodes, with mutual TLS and a token. From the repository's root, once the image is built:
#   k8s/make-secrets.sh secrets
#   docker compose -f docker/compose.yaml up --detach
name: linkpredict

x-node: &node
  image: linkpredict:local
  pull_policy: never
  env_file: [../secrets/database.env]
  environment:
    LINKPREDICT_NODE_JOIN: node-0:4053,node-1:4053,node-2:4053
    LINKPREDICT_NODE_BIND: 0.0.0.0
    LINKPREDICT_API_LISTEN: 0.0.0.0:8080
    LINKPREDICT_API_SPOOL_SIZE: 256 MiB
    LINKPREDICT_TOKEN_FILE: /run/secrets/token
    LINKPREDICT_NODE_TLS_CERTIFICATE: /run/secrets/tls.crt
    LINKPREDICT_NODE_TLS_KEY: /run/secrets/tls.key
    LINKPREDICT_NODE_TLS_AUTHORITY: /run/secrets/ca.crt
  secrets: [token, tls.crt, tls.key, ca.crt]
  # A node waits for the database by itself.
  depends_on: [linkpredict-postgres]
  # A node takes its threads and memory from these.
  cpus: 2
  mem_limit: 4g
  read_only: true
  # It counts as memory, within the quarter that the heap leaves. A node refuses uploads past its spool's size.
  tmpfs: ["/tmp:size=320m"]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  # A downed node exits, and rejoins when it is started again.
  restart: unless-stopped
  stop_grace_period: 60s

services:
  node-0:
    <<: *node
    command: [node, --listen, "node-0:4053"]
    ports: ["127.0.0.1:8080:8080"]
  node-1:
    <<: *node
    command: [node, --listen, "node-1:4053"]
    ports: ["127.0.0.1:8081:8080"]
  node-2:
    <<: *node
    command: [node, --listen, "node-2:4053"]
    ports: ["127.0.0.1:8082:8080"]

  linkpredict-postgres:
    image: postgres:15
    env_file: [../secrets/database.env]
    environment:
      POSTGRES_USER: linkpredict
      POSTGRES_DB: linkpredict
    volumes: ["database:/var/lib/postgresql/data"]
    restart: unless-stopped

volumes:
  database: {}

secrets:
  token: { file: ../secrets/token }
  tls.crt: { file: ../secrets/tls.crt }
  tls.key: { file: ../secrets/tls.key }
  ca.crt: { file: ../secrets/ca.crt }
