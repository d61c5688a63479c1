# Made from the route schemas by `npm run generate`. Do not edit.
openapi: 3.1.0
info:
  title: Weir
  version: 0.1.0
  description: "Turns a chat app's messages into memory in the background, and says what waits and why. Honcho's scopes
    routes are not listed here: they answer 501. Requests may also give a number as decimal text, and a boolean as 1 or
    0 or as the text true, false, yes, no, on, off, t, f, y, n, 1 or 0 in any case. Limits apply to the value that is
    meant."
  license:
    name: MIT
    identifier: MIT
servers:
  - url: /
tags:
  - name: workspaces
    description: A workspace holds one app's or one tenant's peers and sessions.
  - name: peers
    description: "A peer is anyone who writes or observes: a user, an assistant, an agent."
  - name: sessions
    description: A session is one conversation and its members.
  - name: messages
    description: Messages are stored together with the work that they cause.
  - name: conclusions
    description: What an observer has concluded about a peer.
  - name: memory
    description: What is known of a peer or a session, ready for a prompt.
  - name: entities
    description: The people, places, organisations and things that conclusions mention.
  - name: wiki
    description: Standing questions whose answers Weir keeps current.
  - name: queue
    description: What waits, and why.
  - name: operations
    description: "Any background work, item by item: inspect it, cancel it, retry it."
  - name: tasks
    description: Your own task types, run by workers in any language.
  - name: webhooks
    description: Events, posted to your URLs.
  - name: service
    description: The service itself.
paths:
  /v3/workspaces:
    post:
      operationId: getOrCreateWorkspace
      tags:
        - workspaces
      summary: Get or create a workspace
      description: An existing workspace is left as it is.
      security:
        - key: []
      parameters: []
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/WorkspaceCreate"
      responses:
        "200":
          description: It existed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Workspace"
        "201":
          description: It was created
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Workspace"
        "401":
          description: "Needs one of: an admin key; the workspace's key for its own workspace; a session's key for its own
            workspace, and without metadata or configuration; a peer's key for its own workspace, and without metadata
            or configuration"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}:
    put:
      operationId: updateWorkspace
      tags:
        - workspaces
      summary: Update a workspace
      description: Metadata is replaced, and configuration merged by top-level key. A missing workspace is created.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/WorkspaceUpdate"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Workspace"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    delete:
      operationId: deleteWorkspace
      tags:
        - workspaces
      summary: Delete a workspace
      description: Everything in it is erased, and then its id is free again. Until then writes to it answer 404.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
      responses:
        "202":
          description: It is closed, and will be erased in the background
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/DeletionAccepted"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: No such workspace, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: It has an active session
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/peers:
    post:
      operationId: getOrCreatePeer
      tags:
        - peers
      summary: Get or create a peer
      description: Each field that is given replaces the stored one.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/PeerCreate"
      responses:
        "200":
          description: It existed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Peer"
        "201":
          description: It was created
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Peer"
        "401":
          description: "Needs one of: an admin key; the workspace's key; a peer's key for its own peer; a session's key to get a
            member of its session, by id alone"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/peers/{peer_id}:
    put:
      operationId: updatePeer
      tags:
        - peers
      summary: Update a peer
      description: Each field that is given replaces the stored one. A missing peer is created.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: peer_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: mira
          required: true
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/PeerUpdate"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Peer"
        "401":
          description: "Needs one of: an admin key; the workspace's key; the peer's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/sessions:
    post:
      operationId: getOrCreateSession
      tags:
        - sessions
      summary: Get or create a session
      description: An existing session is updated as by PUT, and gains the peers.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/SessionCreate"
      responses:
        "200":
          description: It existed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Session"
        "201":
          description: It was created
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Session"
        "400":
          description: Too many members would observe others
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: "Needs one of: an admin key; the workspace's key; a session's key for its own session; a peer's key to get
            a session that its peer is a member of, by id alone"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The session is being deleted, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/sessions/{session_id}:
    put:
      operationId: updateSession
      tags:
        - sessions
      summary: Update a session
      description: Metadata is replaced, and configuration merged by top-level key. A missing session is created.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: session_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: chat
          required: true
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/SessionUpdate"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Session"
        "401":
          description: "Needs one of: an admin key; the workspace's key; the session's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The session is being deleted, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    delete:
      operationId: deleteSession
      tags:
        - sessions
      summary: Delete a session
      description: Its queued work is withdrawn at once. Its messages and all that was derived from them follow, and then its
        id is free again. Until then it reads as an unknown session, and writes to it answer 404.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: session_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: chat
          required: true
      responses:
        "202":
          description: It is closed, and will be erased in the background
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/DeletionAccepted"
        "401":
          description: "Needs one of: an admin key; the workspace's key; the session's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: No such session, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/sessions/{session_id}/clone:
    post:
      operationId: cloneSession
      tags:
        - sessions
      summary: Copy a session under a new id
      description: The copy has the metadata, configuration, members and messages. Nothing is derived from it again.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: session_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: chat
          required: true
        - in: query
          name: message_id
          schema:
            description: The last message to copy; by default the newest
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          description: The last message to copy; by default the newest
      responses:
        "201":
          description: The copy
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Session"
        "401":
          description: "Needs one of: an admin key; the workspace's key; the session's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: No such session or message, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "429":
          description: The workspace's backlog is at its limit, and nothing was stored; see Retry-After
          headers:
            Retry-After:
              description: Seconds to wait
              schema:
                type: integer
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/list:
    post:
      operationId: listWorkspaces
      tags:
        - workspaces
      summary: List workspaces, oldest first
      security:
        - key: []
      parameters:
        - in: query
          name: page
          schema:
            default: 1
            type: integer
            minimum: 1
            maximum: 1000000000
        - in: query
          name: size
          schema:
            default: 50
            type: integer
            minimum: 1
            maximum: 100
        - in: query
          name: reverse
          schema:
            default: false
            type: boolean
      requestBody:
        required: false
        content:
          application/json:
            schema:
              anyOf:
                - $ref: "#/components/schemas/ListOptions"
                - type: "null"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/WorkspacePage"
        "401":
          description: "Needs one of: an admin key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/peers/list:
    post:
      operationId: listPeers
      tags:
        - peers
      summary: List peers, oldest first
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: query
          name: page
          schema:
            default: 1
            type: integer
            minimum: 1
            maximum: 1000000000
        - in: query
          name: size
          schema:
            default: 50
            type: integer
            minimum: 1
            maximum: 100
        - in: query
          name: reverse
          schema:
            default: false
            type: boolean
      requestBody:
        required: false
        content:
          application/json:
            schema:
              anyOf:
                - $ref: "#/components/schemas/ListOptions"
                - type: "null"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PeerPage"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/sessions/list:
    post:
      operationId: listSessions
      tags:
        - sessions
      summary: List sessions, oldest first
      description: Those that are being deleted are left out.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: query
          name: page
          schema:
            default: 1
            type: integer
            minimum: 1
            maximum: 1000000000
        - in: query
          name: size
          schema:
            default: 50
            type: integer
            minimum: 1
            maximum: 100
        - in: query
          name: reverse
          schema:
            default: false
            type: boolean
      requestBody:
        required: false
        content:
          application/json:
            schema:
              anyOf:
                - $ref: "#/components/schemas/ListOptions"
                - type: "null"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SessionPage"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/peers/{peer_id}/sessions:
    post:
      operationId: listPeerSessions
      tags:
        - peers
      summary: List a peer's sessions, oldest first
      description: Those that it has left, and those that are being deleted, are left out.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: peer_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: mira
          required: true
        - in: query
          name: page
          schema:
            default: 1
            type: integer
            minimum: 1
            maximum: 1000000000
        - in: query
          name: size
          schema:
            default: 50
            type: integer
            minimum: 1
            maximum: 100
        - in: query
          name: reverse
          schema:
            default: false
            type: boolean
      requestBody:
        required: false
        content:
          application/json:
            schema:
              anyOf:
                - $ref: "#/components/schemas/ListOptions"
                - type: "null"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SessionPage"
        "401":
          description: "Needs one of: an admin key; the workspace's key; the peer's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/sessions/{session_id}/peers:
    get:
      operationId: listSessionPeers
      tags:
        - sessions
      summary: List a session's members
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: session_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: chat
          required: true
        - in: query
          name: page
          schema:
            default: 1
            type: integer
            minimum: 1
            maximum: 1000000000
        - in: query
          name: size
          schema:
            default: 50
            type: integer
            minimum: 1
            maximum: 100
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PeerPage"
        "401":
          description: "Needs one of: an admin key; the workspace's key; the session's key; a member's peer key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    post:
      operationId: addSessionPeers
      tags:
        - sessions
      summary: Add members
      description: Current members keep their configuration. Missing peers and a missing session are created.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: session_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: chat
          required: true
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/PeerMap"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Session"
        "400":
          description: Too many members would observe others
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: "Needs one of: an admin key; the workspace's key; the session's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: No such session, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    put:
      operationId: setSessionPeers
      tags:
        - sessions
      summary: Replace the members and their configuration
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: session_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: chat
          required: true
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/PeerMap"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Session"
        "400":
          description: Too many members would observe others
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: "Needs one of: an admin key; the workspace's key; the session's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: No such session, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    delete:
      operationId: removeSessionPeers
      tags:
        - sessions
      summary: Remove members
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: session_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: chat
          required: true
      requestBody:
        required: true
        content:
          application/json:
            schema:
              minItems: 0
              maxItems: 1000
              type: array
              items:
                type: string
                minLength: 1
                maxLength: 512
                pattern: ^[a-zA-Z0-9_-]+$
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Session"
        "401":
          description: "Needs one of: an admin key; the workspace's key; the session's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: No such session, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/sessions/{session_id}/peers/{peer_id}/config:
    get:
      operationId: getSessionPeerConfig
      tags:
        - sessions
      summary: Get a member's configuration
      description: A peer that has been removed still has one.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: session_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: chat
          required: true
        - in: path
          name: peer_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: mira
          required: true
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/MemberConfiguration"
        "401":
          description: "Needs one of: an admin key; the workspace's key; the session's key; a member's peer key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The peer has never been a member, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    put:
      operationId: setSessionPeerConfig
      tags:
        - sessions
      summary: Change a member's configuration
      description: Null leaves a value as it is. A peer that has never been a member joins; one that was removed stays out.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: session_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: chat
          required: true
        - in: path
          name: peer_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: mira
          required: true
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/MemberUpdate"
      responses:
        "204":
          description: Done
        "400":
          description: Too many members would observe others
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: "Needs one of: an admin key; the workspace's key; the session's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: No such session or peer, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/sessions/{session_id}/messages:
    post:
      operationId: createMessages
      tags:
        - messages
      summary: Add messages
      description: "The messages and their queue items are committed together before the reply: all or none. A missing
        workspace, session or peer is created, and senders become members. With `wait`, the reply's header Weir-Stage
        names the stage reached. If that falls short, Weir-Wait-Reason says why, and Weir-Operation-Id names the
        operation concerned."
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: session_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: chat
          required: true
        - in: query
          name: wait
          schema:
            description: Replies once the messages have reached this stage
            type: string
            enum:
              - captured
              - indexed
              - embedded
              - extracted
              - consolidated
          description: Replies once the messages have reached this stage
        - in: query
          name: wait_timeout
          schema:
            description: In seconds
            default: 30
            type: number
            minimum: 0
            maximum: 55
          description: In seconds
        - in: header
          name: Idempotency-Key
          schema:
            description: A repeat in the same session returns the messages stored the first time
            type: string
            minLength: 1
            maxLength: 255
          description: A repeat in the same session returns the messages stored the first time
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/MessageBatchCreate"
      responses:
        "201":
          description: The stored messages, in the order given
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: "#/components/schemas/Message"
        "202":
          description: The messages are stored, but have not reached the stage asked for
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: "#/components/schemas/Message"
        "401":
          description: "Needs one of: an admin key; the workspace's key; the session's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The session is being deleted, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: The Idempotency-Key was used with other messages, or its messages have been deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 32 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "429":
          description: The workspace's backlog is at its limit, and nothing was stored; see Retry-After
          headers:
            Retry-After:
              description: Seconds to wait
              schema:
                type: integer
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/sessions/{session_id}/messages/list:
    post:
      operationId: listMessages
      tags:
        - messages
      summary: List a session's messages
      description: In the order accepted, whatever their created_at says.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: session_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: chat
          required: true
        - in: query
          name: page
          schema:
            default: 1
            type: integer
            minimum: 1
            maximum: 1000000000
        - in: query
          name: size
          schema:
            default: 50
            type: integer
            minimum: 1
            maximum: 100
        - in: query
          name: reverse
          schema:
            default: false
            type: boolean
      requestBody:
        required: false
        content:
          application/json:
            schema:
              anyOf:
                - $ref: "#/components/schemas/ListOptions"
                - type: "null"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/MessagePage"
        "401":
          description: "Needs one of: an admin key; the workspace's key; the session's key; a member's peer key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/sessions/{session_id}/messages/{message_id}:
    get:
      operationId: getMessage
      tags:
        - messages
      summary: Get a message
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: session_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: chat
          required: true
        - in: path
          name: message_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          required: true
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Message"
        "401":
          description: "Needs one of: an admin key; the workspace's key; the session's key; a member's peer key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: No such message, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    put:
      operationId: updateMessage
      tags:
        - messages
      summary: Replace a message's metadata
      description: "Nothing else of a message can be changed: delete it and post it again."
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: session_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: chat
          required: true
        - in: path
          name: message_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          required: true
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/MessageUpdate"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Message"
        "401":
          description: "Needs one of: an admin key; the workspace's key; the session's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: No such message, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    delete:
      operationId: deleteMessage
      tags:
        - messages
      summary: Delete a message
      description: It is gone from all reads at once, and so is what rested on it. Summaries and cards are then made again.
        The operation completes once it has left the stored exports too.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: session_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: chat
          required: true
        - in: path
          name: message_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          required: true
      responses:
        "202":
          description: It has been deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/OperationAccepted"
        "401":
          description: "Needs one of: an admin key; the workspace's key; the session's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: No such message, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/usage:
    get:
      operationId: getUsage
      tags:
        - workspaces
      summary: Count model calls and tokens
      description: Covers the last `days` UTC days, today included. The built-in deriver makes no calls.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: query
          name: days
          schema:
            default: 30
            type: integer
            minimum: 1
            maximum: 3660
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Usage"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/sessions/{session_id}/messages/upload:
    post:
      operationId: uploadMessages
      tags:
        - messages
      summary: Add a file's text as messages
      description: "Long text is cut into several messages, which are stored together: all or none."
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: session_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: chat
          required: true
        - in: header
          name: Idempotency-Key
          schema:
            description: A repeat in the same session returns the messages stored the first time
            type: string
            minLength: 1
            maxLength: 255
          description: A repeat in the same session returns the messages stored the first time
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              $ref: "#/components/schemas/MessageUpload"
      responses:
        "201":
          description: The stored messages, in the order of the text
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: "#/components/schemas/Message"
        "400":
          description: The multipart body is malformed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: "Needs one of: an admin key; the workspace's key; the session's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The session is being deleted, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: The Idempotency-Key was used with other messages, or its messages have been deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The file has more than MAX_FILE_SIZE bytes, or expands too far
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not a form, or the file is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "429":
          description: The workspace's backlog is at its limit, and nothing was stored; see Retry-After
          headers:
            Retry-After:
              description: Seconds to wait
              schema:
                type: integer
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/conclusions:
    post:
      operationId: createConclusions
      tags:
        - conclusions
      summary: Add conclusions
      description: All or none are stored, as explicit conclusions, and without looking for duplicates.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/ConclusionBatchCreate"
      responses:
        "201":
          description: The stored conclusions, in the order given
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: "#/components/schemas/Conclusion"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: No such peer or session, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 32 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/conclusions/list:
    post:
      operationId: listConclusions
      tags:
        - conclusions
      summary: List conclusions, newest first
      description: Superseded ones are left out unless the filter names id, superseded_by or source_ids.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: query
          name: page
          schema:
            default: 1
            type: integer
            minimum: 1
            maximum: 1000000000
        - in: query
          name: size
          schema:
            default: 50
            type: integer
            minimum: 1
            maximum: 100
        - in: query
          name: reverse
          schema:
            default: false
            type: boolean
      requestBody:
        required: false
        content:
          application/json:
            schema:
              anyOf:
                - $ref: "#/components/schemas/ListOptions"
                - type: "null"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ConclusionPage"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/conclusions/{conclusion_id}:
    get:
      operationId: getConclusion
      tags:
        - conclusions
      summary: Get a conclusion, current or superseded
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: conclusion_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          required: true
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Conclusion"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: No such conclusion, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    put:
      operationId: correctConclusion
      tags:
        - conclusions
      summary: Correct a conclusion
      description: The correction is a new conclusion, which supersedes the old one. Only a later message can bring that back.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: conclusion_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          required: true
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/ConclusionCorrection"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Conclusion"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: No such conclusion, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: It has been superseded
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    delete:
      operationId: deleteConclusion
      tags:
        - conclusions
      summary: Delete a conclusion
      description: The duplicates that were merged into it, and the inferences drawn from it, are deleted too. What it had
        outdated is current again. It leaves summaries, cards and stored exports, and only a later message can bring it
        back.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: conclusion_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          required: true
      responses:
        "204":
          description: Done
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: No such conclusion, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/conclusions/{conclusion_id}/sources:
    get:
      operationId: listConclusionSources
      tags:
        - conclusions
      summary: List the messages that a conclusion rests on, newest first
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: conclusion_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          required: true
        - in: query
          name: page
          schema:
            default: 1
            type: integer
            minimum: 1
            maximum: 1000000000
        - in: query
          name: size
          schema:
            default: 50
            type: integer
            minimum: 1
            maximum: 100
        - in: query
          name: reverse
          schema:
            default: false
            type: boolean
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/MessagePage"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: No such conclusion, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/sessions/{session_id}/summaries:
    get:
      operationId: getSessionSummaries
      tags:
        - memory
      summary: Get a session's summaries
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: session_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: chat
          required: true
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SessionSummaries"
        "401":
          description: "Needs one of: an admin key; the workspace's key; the session's key; a member's peer key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/peers/{peer_id}/card:
    get:
      operationId: getPeerCard
      tags:
        - memory
      summary: Get a peer card
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: peer_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: mira
          required: true
        - in: query
          name: target
          schema:
            description: The observed peer; by default the observer itself
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          description: The observed peer; by default the observer itself
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PeerCard"
        "401":
          description: "Needs one of: an admin key; the workspace's key; the peer's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: No such peer, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    put:
      operationId: setPeerCard
      tags:
        - memory
      summary: Replace a peer card
      description: Missing peers are created.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: peer_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: mira
          required: true
        - in: query
          name: target
          schema:
            description: The observed peer; by default the observer itself
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          description: The observed peer; by default the observer itself
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/PeerCardUpdate"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PeerCard"
        "401":
          description: "Needs one of: an admin key; the workspace's key; a peer's key for a target that is its own peer or already
            exists"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/schedule_dream:
    post:
      operationId: scheduleDream
      tags:
        - queue
      summary: Queue a dream now
      description: Skips the thresholds of the automatic trigger. A dream of the same type and peers that already waits takes
        this request in. Where dream.enabled or reasoning.enabled is false, the dream is queued and then skipped.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/DreamRequest"
      responses:
        "204":
          description: Done
        "400":
          description: DREAM_ENABLED is false
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The workspace, a peer or the session does not exist, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/search:
    post:
      operationId: searchWorkspace
      tags:
        - messages
      summary: Search a workspace's messages
      description: By words and meaning, best first. A query about nothing that is stored gives no result. The filter
        peer_perspective keeps the messages that were written while that peer was a member. The header Weir-Search-Mode
        is `hybrid` if meaning played a part, and otherwise `words`.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/MessageSearch"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: "#/components/schemas/Message"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/peers/{peer_id}/search:
    post:
      operationId: searchPeer
      tags:
        - messages
      summary: Search the messages that a peer wrote
      description: By words and meaning, best first. A query about nothing that is stored gives no result. The filter
        peer_perspective keeps the messages that were written while that peer was a member. The header Weir-Search-Mode
        is `hybrid` if meaning played a part, and otherwise `words`.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: peer_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: mira
          required: true
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/MessageSearch"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: "#/components/schemas/Message"
        "401":
          description: "Needs one of: an admin key; the workspace's key; the peer's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/sessions/{session_id}/search:
    post:
      operationId: searchSession
      tags:
        - messages
      summary: Search a session's messages
      description: By words and meaning, best first. A query about nothing that is stored gives no result. The filter
        peer_perspective keeps the messages that were written while that peer was a member. The header Weir-Search-Mode
        is `hybrid` if meaning played a part, and otherwise `words`.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: session_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: chat
          required: true
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/MessageSearch"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: "#/components/schemas/Message"
        "401":
          description: "Needs one of: an admin key; the workspace's key; the session's key; a member's peer key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/search/status:
    get:
      operationId: getSearchStatus
      tags:
        - memory
      summary: Tell whether search is by meaning, and if not, why
      description: Queue status with task_type=weir.embed counts the texts that wait for their vectors.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SearchStatus"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/conclusions/query:
    post:
      operationId: queryConclusions
      tags:
        - conclusions
      summary: Search conclusions
      description: By words and meaning, best first. With embeddings and without `distance`, the reply has `top_k` conclusions
        whatever the query. The filters must name observer_id and observed_id. The header Weir-Search-Mode is `hybrid`
        if meaning played a part, and otherwise `words`.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/ConclusionQuery"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: "#/components/schemas/Conclusion"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/peers/{peer_id}/recall:
    post:
      operationId: recall
      tags:
        - memory
      summary: Get what a peer remembers about a question, for a prompt
      description: The best conclusions, messages and wiki pages within a token budget. Secrets are masked, what was taken
        back is left out, and what has been outdated comes after the conclusion that outdates it.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: peer_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: mira
          required: true
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/RecallRequest"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Recall"
        "401":
          description: "Needs one of: an admin key; the workspace's key; the peer's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/peers/{peer_id}/representation:
    post:
      operationId: getRepresentation
      tags:
        - memory
      summary: Get what a peer knows of itself or of another, as text
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: peer_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: mira
          required: true
      requestBody:
        required: false
        content:
          application/json:
            schema:
              default: {}
              $ref: "#/components/schemas/RepresentationOptions"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Representation"
        "401":
          description: "Needs one of: an admin key; the workspace's key; the peer's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/peers/{peer_id}/context:
    get:
      operationId: getPeerContext
      tags:
        - memory
      summary: Get a representation and a card together
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: peer_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: mira
          required: true
        - in: query
          name: target
          schema:
            description: The observed peer; by default the observer itself
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          description: The observed peer; by default the observer itself
        - in: query
          name: search_query
          schema:
            type: string
            description: "Plain text: keywords or a question"
        - in: query
          name: search_top_k
          schema:
            description: How many conclusions the search may choose; by default a third of max_conclusions
            type: integer
            minimum: 1
            maximum: 100
          description: How many conclusions the search may choose; by default a third of max_conclusions
        - in: query
          name: search_max_distance
          schema:
            type: number
            minimum: 0
            maximum: 1
            description: The greatest cosine distance that is kept. It has no effect without embeddings
        - in: query
          name: max_conclusions
          schema:
            default: 100
            type: integer
            minimum: 1
            maximum: 100
        - in: query
          name: scope
          schema:
            type: "null"
            description: Scopes are not supported, and are refused
        - in: query
          name: include_most_frequent
          schema:
            default: true
            type: boolean
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PeerContext"
        "401":
          description: "Needs one of: an admin key; the workspace's key; the peer's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: No such peer, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/sessions/{session_id}/context:
    get:
      operationId: getSessionContext
      tags:
        - memory
      summary: Get a session's context within a token budget
      description: It ends with the newest messages, whether or not the summary covers them. Card, representation, summary and
        messages share a tight budget as 1:2:2:3, and what one does not need goes to the others. Of a summary that is
        too large for its share, and of a last message that is larger than the budget, the end is kept.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: session_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: chat
          required: true
        - in: query
          name: tokens
          schema:
            description: The budget. GET_CONTEXT_MAX_TOKENS (100,000) is its default and its maximum
            type: integer
            minimum: -1000000000
            maximum: 1000000000
          description: The budget. GET_CONTEXT_MAX_TOKENS (100,000) is its default and its maximum
        - in: query
          name: summary
          schema:
            default: true
            type: boolean
        - in: query
          name: peer_target
          schema:
            description: Adds this peer's representation and card
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          description: Adds this peer's representation and card
        - in: query
          name: peer_perspective
          schema:
            description: Their observer; by default peer_target itself
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          description: Their observer; by default peer_target itself
        - in: query
          name: limit_to_session
          schema:
            default: false
            type: boolean
        - in: query
          name: sessions
          schema:
            description: Limits the representation to these sessions, which must include this one
            minItems: 0
            maxItems: 1000
            type: array
            items:
              type: string
              minLength: 1
              maxLength: 512
              pattern: ^[a-zA-Z0-9_-]+$
          description: Limits the representation to these sessions, which must include this one
        - in: query
          name: search_query
          schema:
            type: string
            description: "Plain text: keywords or a question"
        - in: query
          name: search_top_k
          schema:
            description: How many conclusions the search may choose; by default a third of max_conclusions
            type: integer
            minimum: 1
            maximum: 100
          description: How many conclusions the search may choose; by default a third of max_conclusions
        - in: query
          name: search_max_distance
          schema:
            type: number
            minimum: 0
            maximum: 1
            description: The greatest cosine distance that is kept. It has no effect without embeddings
        - in: query
          name: max_conclusions
          schema:
            default: 100
            type: integer
            minimum: 1
            maximum: 100
        - in: query
          name: scope
          schema:
            type: "null"
            description: Scopes are not supported, and are refused
        - in: query
          name: include_most_frequent
          schema:
            default: false
            type: boolean
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SessionContext"
        "401":
          description: "Needs one of: an admin key; the workspace's key; a session's key with limit_to_session=true, if it sends
            peer_target; a member's peer key from its own perspective: peer_perspective, or else peer_target, must be
            its peer"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/peers/{peer_id}/entities/list:
    post:
      operationId: listEntities
      tags:
        - entities
      summary: List the entities in a peer's conclusions, the most mentioned first
      description: They follow the conclusions in the background, as the task type weir.graph.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: peer_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: mira
          required: true
        - in: query
          name: page
          schema:
            default: 1
            type: integer
            minimum: 1
            maximum: 1000000000
        - in: query
          name: size
          schema:
            default: 50
            type: integer
            minimum: 1
            maximum: 100
      requestBody:
        required: false
        content:
          application/json:
            schema:
              anyOf:
                - $ref: "#/components/schemas/EntityListOptions"
                - type: "null"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/EntityPage"
        "401":
          description: "Needs one of: an admin key; the workspace's key; the peer's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: No such peer, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/entities/{entity_id}:
    get:
      operationId: getEntity
      tags:
        - entities
      summary: Get an entity with its neighbours and a page of its conclusions, newest first
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: entity_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          required: true
        - in: query
          name: page
          schema:
            default: 1
            type: integer
            minimum: 1
            maximum: 1000000000
        - in: query
          name: size
          schema:
            default: 50
            type: integer
            minimum: 1
            maximum: 100
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/EntityDetail"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: No current conclusion mentions such an entity, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/entities/{entity_id}/merge:
    post:
      operationId: mergeEntities
      tags:
        - entities
      summary: Join another entity into this one
      description: Both must belong to one pair. The other is deleted, and its names mean this one from then on.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: entity_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          required: true
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/EntityMerge"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Entity"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: No such entity, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/conclusions/{conclusion_id}/related:
    get:
      operationId: getRelatedConclusions
      tags:
        - entities
      summary: Get the pair's current conclusions that are related to one by entity, time and meaning
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: conclusion_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          required: true
        - in: query
          name: limit
          schema:
            description: For each of the three lists
            default: 10
            type: integer
            minimum: 1
            maximum: 100
          description: For each of the three lists
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/RelatedConclusions"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: No such conclusion, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/wiki/list:
    post:
      operationId: listWikiPages
      tags:
        - wiki
      summary: List wiki pages, oldest first
      description: "Filters: id, kind, title, observer_id, observed_id, entity_id, created_at and refreshed_at."
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: query
          name: page
          schema:
            default: 1
            type: integer
            minimum: 1
            maximum: 1000000000
        - in: query
          name: size
          schema:
            default: 50
            type: integer
            minimum: 1
            maximum: 100
        - in: query
          name: reverse
          schema:
            default: false
            type: boolean
      requestBody:
        required: false
        content:
          application/json:
            schema:
              anyOf:
                - $ref: "#/components/schemas/ListOptions"
                - type: "null"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/WikiPagePage"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/wiki/compile:
    post:
      operationId: compileWiki
      tags:
        - wiki
      summary: Give each peer and each prominent entity a page
      description: Compiled pages that exist keep their schedule, and are refreshed if they are stale.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
      requestBody:
        required: false
        content:
          application/json:
            schema:
              default: {}
              $ref: "#/components/schemas/WikiCompileOptions"
      responses:
        "202":
          description: The parent operation has been queued
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/OperationAccepted"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: No such workspace or peer, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/wiki/lint:
    post:
      operationId: lintWiki
      tags:
        - wiki
      summary: Find stale, orphaned and contradictory pages, and gaps
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
      requestBody:
        required: false
        content:
          application/json:
            schema:
              default: {}
              $ref: "#/components/schemas/WikiLintOptions"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/WikiLint"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: No such peer, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/wiki/{page_id}:
    put:
      operationId: defineWikiPage
      tags:
        - wiki
      summary: Define a wiki page, and queue its refresh
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: page_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          required: true
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/WikiPageDefinition"
      responses:
        "200":
          description: The page existed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/WikiPage"
        "201":
          description: The page is new
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/WikiPage"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: No such peer, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: The page is another pair's, or this pair has 100
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    get:
      operationId: getWikiPage
      tags:
        - wiki
      summary: Get a wiki page
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: page_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          required: true
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/WikiPage"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: No such page, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    delete:
      operationId: deleteWikiPage
      tags:
        - wiki
      summary: Delete a wiki page with its revisions
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: page_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          required: true
      responses:
        "204":
          description: Done
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: No such page, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/wiki/{page_id}/revisions:
    get:
      operationId: listWikiRevisions
      tags:
        - wiki
      summary: List a page's revisions, newest first
      description: The last 20 are kept, without the statements that rested on something deleted.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: page_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          required: true
        - in: query
          name: page
          schema:
            default: 1
            type: integer
            minimum: 1
            maximum: 1000000000
        - in: query
          name: size
          schema:
            default: 50
            type: integer
            minimum: 1
            maximum: 100
        - in: query
          name: reverse
          schema:
            default: false
            type: boolean
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/WikiRevisionPage"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: No such page, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/wiki/{page_id}/refresh:
    post:
      operationId: refreshWikiPage
      tags:
        - wiki
      summary: Refresh a page now
      description: With nothing new it makes no model call and no revision.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: page_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          required: true
      responses:
        "202":
          description: The refresh has been queued, or has joined one that waits
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/OperationAccepted"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: No such page, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/peers/{peer_id}/chat:
    post:
      operationId: chatWithPeer
      tags:
        - memory
      summary: Answer a question from what a peer remembers
      description: "Without a model the answer quotes the best evidence, and says so. With `stream`, each event's data is
        `{\"delta\": {\"content\": …}, \"done\": false}`, and the last is the Answer without `content`, with `\"done\":
        true`. A stream that breaks gets `{\"error\": …, \"done\": false}`, and its connection is cut."
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: peer_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: mira
          required: true
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/PeerQuestion"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Answer"
            text/event-stream:
              schema:
                type: string
        "401":
          description: "Needs one of: an admin key; the workspace's key; a peer's key without a scope, and for sessions that its
            peer is now a member of"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: No such target, session or scope, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "429":
          description: The workspace's budget is spent, or a limit per minute is reached; see Retry-After
          headers:
            Retry-After:
              description: Seconds to wait
              schema:
                type: integer
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "502":
          description: The model gave no usable answer
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: The model's provider or the database is unavailable, or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/chat:
    post:
      operationId: chatWithWorkspace
      tags:
        - memory
      summary: Answer a question from all of a workspace's memory
      description: "Without a model the answer quotes the best evidence, and says so. With `stream`, each event's data is
        `{\"delta\": {\"content\": …}, \"done\": false}`, and the last is the Answer without `content`, with `\"done\":
        true`. A stream that breaks gets `{\"error\": …, \"done\": false}`, and its connection is cut."
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/WorkspaceQuestion"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Answer"
            text/event-stream:
              schema:
                type: string
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: No such target, session or scope, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "429":
          description: The workspace's budget is spent, or a limit per minute is reached; see Retry-After
          headers:
            Retry-After:
              description: Seconds to wait
              schema:
                type: integer
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "502":
          description: The model gave no usable answer
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: The model's provider or the database is unavailable, or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/queue/status:
    get:
      operationId: getQueueStatus
      tags:
        - queue
      summary: Count queue items by state
      description: Each filter narrows the result. Unknown ids give zeros.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: query
          name: session_id
          schema:
            type: string
        - in: query
          name: observer_id
          schema:
            type: string
        - in: query
          name: sender_id
          schema:
            description: The observed peer
            type: string
          description: The observed peer
        - in: query
          name: task_type
          schema:
            description: "Without it: representation, summary and dream"
            type: string
          description: "Without it: representation, summary and dream"
        - in: query
          name: include_sessions
          schema:
            default: true
            type: boolean
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/QueueStatus"
        "401":
          description: "Needs one of: an admin key; the workspace's key; a session's key with its own session_id; a peer's key
            with its peer as observer_id or sender_id"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/queue/history:
    get:
      operationId: getQueueHistory
      tags:
        - queue
      summary: Count unfinished and completed items over the last hours
      description: Cuts the last `seconds` into 120 steps. It is worked out from the items that are kept, so erased work is
        missing. It goes back no further than their retention, nor than the newest 100,000 arrivals or endings.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: query
          name: task_type
          schema:
            description: "Without it: representation, summary and dream"
            type: string
          description: "Without it: representation, summary and dream"
        - in: query
          name: seconds
          schema:
            default: 10800
            type: integer
            minimum: 120
            maximum: 604800
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/QueueHistory"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/queue/work-units:
    get:
      operationId: listWorkUnits
      tags:
        - queue
      summary: List the units that have unfinished items
      description: Ordered by when each unit last went from empty to non-empty. Send next_page or previous_page back as
        cursor, with the same filters. A unit that is unfinished for a whole walk appears exactly once.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: query
          name: session_id
          schema:
            type: string
        - in: query
          name: observer_id
          schema:
            type: string
        - in: query
          name: sender_id
          schema:
            description: The observed peer
            type: string
          description: The observed peer
        - in: query
          name: task_type
          schema:
            description: "Without it: representation, summary and dream"
            type: string
          description: "Without it: representation, summary and dream"
        - in: query
          name: waiting_reason
          schema:
            $ref: "#/components/schemas/WaitingReason"
        - in: query
          name: cursor
          schema:
            type: string
        - in: query
          name: size
          schema:
            default: 50
            type: integer
            minimum: 0
            maximum: 100
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/WorkUnitPage"
        "400":
          description: The cursor is damaged, or belongs to another workspace
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: "Needs one of: an admin key; the workspace's key; a session's key with its own session_id; a peer's key
            with its peer as observer_id or sender_id"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/queue/flush:
    post:
      operationId: flushQueue
      tags:
        - queue
      summary: Let what is pending now through the token gate
      description: Items that arrive later wait as usual. The reply does not wait for the work to be done.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
      requestBody:
        required: false
        content:
          application/json:
            schema:
              anyOf:
                - $ref: "#/components/schemas/UnitSelection"
                - type: "null"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/FlushResult"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/queue/pause:
    post:
      operationId: pauseQueue
      tags:
        - queue
      summary: Stop work from being claimed
      description: Also holds for units that are made later. Running batches finish, and messages are still accepted. Erasures
        and webhook deliveries are held only when task_type or work_unit_key names them.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
      requestBody:
        required: false
        content:
          application/json:
            schema:
              anyOf:
                - $ref: "#/components/schemas/UnitSelection"
                - type: "null"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PauseList"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: The workspace has 1,000 pauses already
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/queue/resume:
    post:
      operationId: resumeQueue
      tags:
        - queue
      summary: Lift pauses
      description: Lifts every pause that is as narrow as the selection or narrower. With no fields, all of them.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
      requestBody:
        required: false
        content:
          application/json:
            schema:
              anyOf:
                - $ref: "#/components/schemas/UnitSelection"
                - type: "null"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PauseList"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: Only a wider pause holds the selection
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/queue/pauses:
    get:
      operationId: listPauses
      tags:
        - queue
      summary: List the pauses in force
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PauseList"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/operations:
    get:
      operationId: listOperations
      tags:
        - operations
      summary: List operations, newest first
      description: Of every task type. Send next_cursor back as cursor, with the same filters.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: query
          name: status
          schema:
            $ref: "#/components/schemas/OperationStatus"
        - in: query
          name: type
          schema:
            type: string
        - in: query
          name: message_id
          schema:
            type: string
        - in: query
          name: session_id
          schema:
            type: string
        - in: query
          name: parent_id
          schema:
            description: Lists a parent's children
            type: string
          description: Lists a parent's children
        - in: query
          name: exclude_parents
          schema:
            default: false
            type: boolean
        - in: query
          name: limit
          schema:
            default: 20
            type: integer
            minimum: 1
            maximum: 100
        - in: query
          name: offset
          schema:
            default: 0
            type: integer
            minimum: 0
            maximum: 1000000000
        - in: query
          name: cursor
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/OperationPage"
        "400":
          description: The cursor is damaged, or belongs to another list
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/operations/{operation_id}:
    get:
      operationId: getOperation
      tags:
        - operations
      summary: Get an operation
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: operation_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          required: true
        - in: query
          name: include_payload
          schema:
            default: false
            type: boolean
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Operation"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: No such operation, or it has been cleaned up, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    delete:
      operationId: cancelOperation
      tags:
        - operations
      summary: Cancel an operation
      description: On a parent it cancels the unfinished children. What has completed stays.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: operation_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          required: true
        - in: query
          name: force
          schema:
            description: Also aborts running work, which then stores nothing
            default: false
            type: boolean
          description: Also aborts running work, which then stores nothing
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Operation"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: No such operation, or it has been cleaned up, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: It has ended, is an erasure, or is processing and force is not set
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/operations/{operation_id}/retry:
    post:
      operationId: retryOperation
      tags:
        - operations
      summary: Retry a failed or cancelled operation
      description: It goes to the front of its unit with fresh attempts. On a parent, so do its failed and cancelled children.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: operation_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          required: true
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Operation"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: No such operation, or it has been cleaned up, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: It is neither failed nor cancelled
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/operations/retry:
    post:
      operationId: retryFailedOperations
      tags:
        - operations
      summary: Retry all failed work that matches
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
      requestBody:
        required: false
        content:
          application/json:
            schema:
              anyOf:
                - $ref: "#/components/schemas/FailedSelection"
                - type: "null"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/BulkResult"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/operations/discard:
    post:
      operationId: discardFailedOperations
      tags:
        - operations
      summary: Delete all failed work that matches
      description: A unit that such a failure blocked moves on. Failed erasures stay.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
      requestBody:
        required: false
        content:
          application/json:
            schema:
              anyOf:
                - $ref: "#/components/schemas/FailedSelection"
                - type: "null"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/BulkResult"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/queue/rederive:
    post:
      operationId: rederiveQueue
      tags:
        - queue
      summary: Derive stored messages again
      description: Queues the chosen messages again, past the gate and under today's configuration. Each batch replaces the
        conclusions drawn from its messages, and summaries are made anew.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
      requestBody:
        required: false
        content:
          application/json:
            schema:
              anyOf:
                - $ref: "#/components/schemas/UnitSelection"
                - type: "null"
      responses:
        "202":
          description: The work has been queued
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/OperationAccepted"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: No such workspace or session, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "429":
          description: The workspace's backlog is at its limit, and nothing was stored; see Retry-After
          headers:
            Retry-After:
              description: Seconds to wait
              schema:
                type: integer
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/task-types:
    get:
      operationId: listTaskTypes
      tags:
        - tasks
      summary: List the workspace's task types
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/TaskTypeList"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/task-types/{type}:
    put:
      operationId: putTaskType
      tags:
        - tasks
      summary: Declare a task type, or replace its definition
      description: A change also applies to tasks that already wait.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: type
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          required: true
      requestBody:
        required: false
        content:
          application/json:
            schema:
              anyOf:
                - $ref: "#/components/schemas/TaskTypeDefinition"
                - type: "null"
      responses:
        "200":
          description: Replaced
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/TaskType"
        "201":
          description: Declared
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/TaskType"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: An in-process type has this name, or the workspace has 100 types
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    delete:
      operationId: deleteTaskType
      tags:
        - tasks
      summary: Delete a task type and its finished operations
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: type
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          required: true
      responses:
        "204":
          description: Done
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: No such task type, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: It has unfinished tasks
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/tasks:
    post:
      operationId: enqueueTasks
      tags:
        - tasks
      summary: Enqueue one task or several
      description: All are accepted or none. The type is one of the workspace's, or one of your in-process types.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/TaskSubmission"
      responses:
        "202":
          description: Accepted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/AcceptedTasks"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: No such task type, or the session is being deleted, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: A key is in use with another session_id
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 32 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "429":
          description: The workspace's backlog is at its limit, and nothing was stored; see Retry-After
          headers:
            Retry-After:
              description: Seconds to wait
              schema:
                type: integer
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/tasks/claim:
    post:
      operationId: claimTasks
      tags:
        - tasks
      summary: Lease tasks that are ready
      description: Each lease is the next batch of one key. The list is empty if nothing became ready in time.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/TaskClaim"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LeaseList"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: No such task type, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/tasks/{lease_id}/heartbeat:
    post:
      operationId: heartbeatLease
      tags:
        - tasks
      summary: Renew a lease, and report progress
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: lease_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          required: true
      requestBody:
        required: false
        content:
          application/json:
            schema:
              anyOf:
                - $ref: "#/components/schemas/TaskHeartbeat"
                - type: "null"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LeaseRenewal"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: The lease has ended, run out or been cancelled, or is unknown. Nothing has changed.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/tasks/{lease_id}/complete:
    post:
      operationId: completeLease
      tags:
        - tasks
      summary: Complete a lease's tasks
      description: The result becomes each operation's result_metadata.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: lease_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          required: true
      requestBody:
        required: false
        content:
          application/json:
            schema:
              anyOf:
                - $ref: "#/components/schemas/TaskCompletion"
                - type: "null"
      responses:
        "204":
          description: Done
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: The lease has ended, run out or been cancelled, or is unknown. Nothing has changed.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/tasks/{lease_id}/fail:
    post:
      operationId: failLease
      tags:
        - tasks
      summary: Fail a lease's tasks
      description: A batch of several is halved until the bad task fails alone. Only then do attempts count.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: lease_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          required: true
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/TaskFailure"
      responses:
        "204":
          description: Done
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: The lease has ended, run out or been cancelled, or is unknown. Nothing has changed.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/imports:
    post:
      operationId: createImport
      tags:
        - operations
      summary: Import chat history, an export or a document
      description: "The file is the request body, or a form's `file`: a chat app's export, a table of messages, an export of
        Weir's or a document, zipped or gzipped if you like. It is checked as it arrives, and stored in the background.
        The operation's `result_metadata` counts `rows`, `messages`, `skipped` and `rejected`, and lists the first
        `rejections`, each with `line` and `reason`."
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: query
          name: format
          schema:
            description: Usually found by itself. A document needs session_id and peer_id.
            type: string
            enum:
              - jsonl
              - json
              - csv
              - xlsx
              - document
              - chatgpt
              - claude
              - slack
              - discord
              - telegram
              - whatsapp
              - openai
              - sharegpt
              - honcho
              - mem0
          description: Usually found by itself. A document needs session_id and peer_id.
        - in: query
          name: date_order
          schema:
            description: How to read 03/04/24, if the file does not show it
            type: string
            enum:
              - dmy
              - mdy
              - ymd
          description: How to read 03/04/24, if the file does not show it
        - in: query
          name: time_zone
          schema:
            description: For times that have no zone, such as Europe/Brussels; else UTC
            type: string
          description: For times that have no zone, such as Europe/Brussels; else UTC
        - in: query
          name: charset
          schema:
            type: string
            maxLength: 40
            description: The text's encoding, such as windows-1251. UTF-8, UTF-16, UTF-32 and Windows-1252 are told from the bytes
        - in: query
          name: session_id
          schema:
            description: For rows that name no session, and for a document
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          description: For rows that name no session, and for a document
        - in: query
          name: peer_id
          schema:
            description: For rows that name no peer, and for a document
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          description: For rows that name no peer, and for a document
        - in: query
          name: user
          schema:
            description: The peer who is only called "user" or "human" in the file
            type: string
            minLength: 1
            maxLength: 200
          description: The peer who is only called "user" or "human" in the file
        - in: query
          name: observe_assistants
          schema:
            description: Also derive memory about assistants and bots
            type: boolean
          description: Also derive memory about assistants and bots
        - in: query
          name: session_column
          schema:
            description: The column of a table that holds the conversation
            type: string
            minLength: 1
            maxLength: 200
          description: The column of a table that holds the conversation
        - in: query
          name: peer_column
          schema:
            description: The column of a table that holds the sender
            type: string
            minLength: 1
            maxLength: 200
          description: The column of a table that holds the sender
        - in: query
          name: content_column
          schema:
            description: The column of a table that holds the text
            type: string
            minLength: 1
            maxLength: 200
          description: The column of a table that holds the text
        - in: query
          name: time_column
          schema:
            description: The column of a table that holds the time
            type: string
            minLength: 1
            maxLength: 200
          description: The column of a table that holds the time
        - in: query
          name: id_column
          schema:
            description: The column of a table that holds the message's own id
            type: string
            minLength: 1
            maxLength: 200
          description: The column of a table that holds the message's own id
        - in: query
          name: ignore_columns
          schema:
            description: Columns not to read, with commas between
            type: string
            maxLength: 2000
          description: Columns not to read, with commas between
        - in: header
          name: Idempotency-Key
          schema:
            description: A repeat returns the first operation
            type: string
            minLength: 1
            maxLength: 255
          description: A repeat returns the first operation
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
          multipart/form-data:
            schema:
              $ref: "#/components/schemas/ImportUpload"
      responses:
        "202":
          description: The file is safe, and will be imported in the background
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/OperationAccepted"
        "400":
          description: The body is malformed or ended early
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: The Idempotency-Key was used with another file
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The file has more than WEIR_MAX_IMPORT_BYTES, a document more than MAX_FILE_SIZE, or an archive expands too
            far
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The file is not of a supported type or encoding
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "429":
          description: The workspace's backlog is at its limit, and nothing was stored; see Retry-After
          headers:
            Retry-After:
              description: Seconds to wait
              schema:
                type: integer
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/imports/preview:
    post:
      operationId: previewImport
      tags:
        - operations
      summary: See what an import would do
      description: A dry run. It takes the same file and options as an import, reads all of it, and stores nothing.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: query
          name: format
          schema:
            description: Usually found by itself. A document needs session_id and peer_id.
            type: string
            enum:
              - jsonl
              - json
              - csv
              - xlsx
              - document
              - chatgpt
              - claude
              - slack
              - discord
              - telegram
              - whatsapp
              - openai
              - sharegpt
              - honcho
              - mem0
          description: Usually found by itself. A document needs session_id and peer_id.
        - in: query
          name: date_order
          schema:
            description: How to read 03/04/24, if the file does not show it
            type: string
            enum:
              - dmy
              - mdy
              - ymd
          description: How to read 03/04/24, if the file does not show it
        - in: query
          name: time_zone
          schema:
            description: For times that have no zone, such as Europe/Brussels; else UTC
            type: string
          description: For times that have no zone, such as Europe/Brussels; else UTC
        - in: query
          name: charset
          schema:
            type: string
            maxLength: 40
            description: The text's encoding, such as windows-1251. UTF-8, UTF-16, UTF-32 and Windows-1252 are told from the bytes
        - in: query
          name: session_id
          schema:
            description: For rows that name no session, and for a document
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          description: For rows that name no session, and for a document
        - in: query
          name: peer_id
          schema:
            description: For rows that name no peer, and for a document
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          description: For rows that name no peer, and for a document
        - in: query
          name: user
          schema:
            description: The peer who is only called "user" or "human" in the file
            type: string
            minLength: 1
            maxLength: 200
          description: The peer who is only called "user" or "human" in the file
        - in: query
          name: observe_assistants
          schema:
            description: Also derive memory about assistants and bots
            type: boolean
          description: Also derive memory about assistants and bots
        - in: query
          name: session_column
          schema:
            description: The column of a table that holds the conversation
            type: string
            minLength: 1
            maxLength: 200
          description: The column of a table that holds the conversation
        - in: query
          name: peer_column
          schema:
            description: The column of a table that holds the sender
            type: string
            minLength: 1
            maxLength: 200
          description: The column of a table that holds the sender
        - in: query
          name: content_column
          schema:
            description: The column of a table that holds the text
            type: string
            minLength: 1
            maxLength: 200
          description: The column of a table that holds the text
        - in: query
          name: time_column
          schema:
            description: The column of a table that holds the time
            type: string
            minLength: 1
            maxLength: 200
          description: The column of a table that holds the time
        - in: query
          name: id_column
          schema:
            description: The column of a table that holds the message's own id
            type: string
            minLength: 1
            maxLength: 200
          description: The column of a table that holds the message's own id
        - in: query
          name: ignore_columns
          schema:
            description: Columns not to read, with commas between
            type: string
            maxLength: 2000
          description: Columns not to read, with commas between
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
          multipart/form-data:
            schema:
              $ref: "#/components/schemas/ImportUpload"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ImportPreview"
        "400":
          description: The body is malformed or ended early
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The file has more than WEIR_MAX_IMPORT_BYTES, a document more than MAX_FILE_SIZE, or an archive expands too
            far
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The file is not of a supported type or encoding
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/imports/{operation_id}/rejections:
    get:
      operationId: listImportRejections
      tags:
        - operations
      summary: Download an import's bad rows
      description: One JSON line, with `line`, `row` and `reason`, for each row that has been rejected so far.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: operation_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          required: true
      responses:
        "200":
          description: JSON Lines
          content:
            application/x-ndjson:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: No such import, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/exports:
    post:
      operationId: createExport
      tags:
        - operations
      summary: Export the workspace or a session
      description: Once the operation has completed, its id downloads the file.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
      requestBody:
        required: false
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/ExportCreate"
      responses:
        "202":
          description: It will be written in the background
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/OperationAccepted"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: No such workspace or session, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/exports/{operation_id}:
    get:
      operationId: downloadExport
      tags:
        - operations
      summary: Download an export
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: operation_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          required: true
      responses:
        "200":
          description: JSON Lines that can be imported
          content:
            application/x-ndjson:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: No such export, or it has expired, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: It has not completed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/erasures:
    post:
      operationId: createErasure
      tags:
        - operations
      summary: Erase a peer, a session or the whole workspace
      description: Removes its messages, its queued work and all that was derived from them. A workspace goes with its active
        sessions. Asking again while it is under way gives the same operation, and retries it if it has failed.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/ErasureCreate"
      responses:
        "202":
          description: It is closed, and will be erased in the background
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/OperationAccepted"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: No such peer, session or workspace, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/webhooks:
    post:
      operationId: getOrCreateWebhook
      tags:
        - webhooks
      summary: Add a webhook endpoint
      description: It gets the events that happen from now on. For a known URL, the fields given replace those stored, and a
        disabled endpoint is enabled again.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/WebhookCreate"
      responses:
        "200":
          description: The URL was known
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SavedWebhook"
        "201":
          description: Created
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SavedWebhook"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: No such workspace, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "409":
          description: The workspace has as many endpoints as it may
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    get:
      operationId: listWebhooks
      tags:
        - webhooks
      summary: List webhook endpoints
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: query
          name: page
          schema:
            default: 1
            type: integer
            minimum: 1
            maximum: 1000000000
        - in: query
          name: size
          schema:
            default: 50
            type: integer
            minimum: 1
            maximum: 100
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/WebhookPage"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/webhooks/test:
    get:
      operationId: testWebhooks
      tags:
        - webhooks
      summary: Send a test.event to every endpoint
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: "null"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: No such workspace, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/webhooks/{endpoint_id}:
    delete:
      operationId: deleteWebhook
      tags:
        - webhooks
      summary: Delete a webhook endpoint and its deliveries
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: endpoint_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          required: true
      responses:
        "204":
          description: Done
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: No such endpoint, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/webhooks/{endpoint_id}/deliveries:
    get:
      operationId: listWebhookDeliveries
      tags:
        - webhooks
      summary: List an endpoint's deliveries, newest first
      description: Each is an operation, which can be retried or cancelled. Here task_payload always holds its event.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: path
          name: endpoint_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          required: true
        - in: query
          name: status
          schema:
            $ref: "#/components/schemas/OperationStatus"
        - in: query
          name: limit
          schema:
            default: 20
            type: integer
            minimum: 1
            maximum: 100
        - in: query
          name: offset
          schema:
            default: 0
            type: integer
            minimum: 0
            maximum: 1000000000
        - in: query
          name: cursor
          schema:
            type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/OperationPage"
        "400":
          description: The cursor is damaged, or belongs to another list
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: "Needs one of: an admin key; the workspace's key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: No such endpoint, or the workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/lifecycle:
    get:
      operationId: listEvents
      tags:
        - operations
      summary: List lifecycle events
      description: Oldest first. Send next_cursor back as cursor, with the same filters.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: query
          name: events
          schema:
            description: Types, repeated or with commas between them
            type: array
            items:
              $ref: "#/components/schemas/EventType"
          description: Types, repeated or with commas between them
        - in: query
          name: session_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
        - in: query
          name: peer_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
        - in: query
          name: operation_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
        - in: query
          name: cursor
          schema:
            description: The page begins just past this event
            type: string
            pattern: ^[0-9]{1,15}$
          description: The page begins just past this event
        - in: query
          name: since_lifecycle_id
          schema:
            description: Only events after this one
            type: string
            pattern: ^[0-9]{1,15}$
          description: Only events after this one
        - in: query
          name: reverse
          schema:
            description: Newest first
            default: false
            type: boolean
          description: Newest first
        - in: query
          name: limit
          schema:
            default: 100
            type: integer
            minimum: 1
            maximum: 1000
        - in: query
          name: offset
          schema:
            default: 0
            type: integer
            minimum: 0
            maximum: 100000
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LifecyclePage"
        "401":
          description: "Needs one of: an admin key; the workspace's key; a session's key with its own session_id; a peer's key
            with its own peer_id"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/lifecycle/stream:
    get:
      operationId: streamEvents
      tags:
        - operations
      summary: Follow lifecycle events
      description: Server-sent events, each with `id`, its type as `event` and a LifecycleEvent as `data`. Without a resume
        point the stream begins now. An event `gap` says that the resume point has expired, or lies beyond the log.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: query
          name: events
          schema:
            description: Types, repeated or with commas between them
            type: array
            items:
              $ref: "#/components/schemas/EventType"
          description: Types, repeated or with commas between them
        - in: query
          name: session_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
        - in: query
          name: peer_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
        - in: query
          name: operation_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
        - in: query
          name: since_lifecycle_id
          schema:
            description: Begins after this event
            type: string
            pattern: ^[0-9]{1,15}$
          description: Begins after this event
        - in: header
          name: Last-Event-ID
          schema:
            description: Wins over since_lifecycle_id
            type: string
            pattern: ^[0-9]{1,15}$
          description: Wins over since_lifecycle_id
      responses:
        "200":
          description: The stream. It ends at shutdown, when the key expires, and if it is read too slowly
          content:
            text/event-stream:
              schema:
                type: string
        "401":
          description: "Needs one of: an admin key; the workspace's key; a session's key with its own session_id; a peer's key
            with its own peer_id"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/keys:
    post:
      operationId: createKey
      tags:
        - service
      summary: Make a key for a workspace, a peer or a session
      description: Keys are not stored, and cannot be revoked one by one. With both ids, the key is the session's.
      security:
        - key: []
      parameters:
        - in: query
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          required: true
        - in: query
          name: peer_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
        - in: query
          name: session_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
        - in: query
          name: expires_at
          schema:
            anyOf:
              - type: string
                format: date-time
              - type: number
            description: ISO 8601, which without a zone is UTC, or Unix time in seconds or milliseconds
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Key"
        "401":
          description: "Needs one of: an admin key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "405":
          description: Auth is off
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
  /health:
    get:
      operationId: getHealth
      tags:
        - service
      summary: Check that the process is alive
      description: Needs no database.
      security: []
      parameters: []
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Health"
  /ready:
    get:
      operationId: getReadiness
      tags:
        - service
      summary: Check that the process can do its work
      description: 503 until the database is migrated, while it is read-only or does not answer within a second, and during
        shutdown.
      security: []
      parameters: []
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Readiness"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /metrics:
    get:
      operationId: getMetrics
      tags:
        - service
      summary: Get metrics for Prometheus
      description: While the database is down it still answers, without the queue's gauges.
      security:
        - key: []
      parameters: []
      responses:
        "200":
          description: The metrics, in Prometheus's text format
          content:
            text/plain:
              schema:
                type: string
        "401":
          description: "Needs one of: an admin key"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v3/workspaces/{workspace_id}/mcp:
    post:
      operationId: callMcp
      tags:
        - memory
      summary: Use memory from an agent, by the Model Context Protocol
      description: MCP's Streamable HTTP transport, without protocol sessions. Each tool calls the other routes with this
        request's key, and what they refuse comes back as a tool's error.
      security:
        - key: []
      parameters:
        - in: path
          name: workspace_id
          schema:
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          example: demo
          required: true
        - in: query
          name: peer_id
          schema:
            description: The tools' default peer; else the key's
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          description: The tools' default peer; else the key's
        - in: query
          name: session_id
          schema:
            description: The tools' default session; else the key's
            type: string
            minLength: 1
            maxLength: 512
            pattern: ^[a-zA-Z0-9_-]+$
          description: The tools' default session; else the key's
      requestBody:
        required: true
        content:
          application/json:
            schema:
              anyOf:
                - $ref: "#/components/schemas/JsonRpcMessage"
                - minItems: 1
                  maxItems: 100
                  type: array
                  items:
                    $ref: "#/components/schemas/JsonRpcMessage"
      responses:
        "200":
          description: The JSON-RPC reply
          content:
            application/json:
              schema: {}
            text/event-stream:
              schema:
                type: string
        "202":
          description: A notification was taken. The body is empty
          content:
            application/json:
              schema: {}
            text/event-stream:
              schema:
                type: string
        "400":
          description: "A JSON-RPC error: the message or the protocol's version is not understood"
          content:
            application/json:
              schema: {}
            text/event-stream:
              schema:
                type: string
        "401":
          description: "Needs one of: an admin key; the workspace's key; a session's key for what the other routes allow it; a
            peer's key for what the other routes allow it"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "404":
          description: The workspace is being deleted
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "406":
          description: "A JSON-RPC error: Accept must list both application/json and text/event-stream"
          content:
            application/json:
              schema: {}
            text/event-stream:
              schema:
                type: string
        "413":
          description: The body has more than 1 MiB
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "415":
          description: The body is not of a supported type
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "422":
          description: The request is invalid
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ValidationError"
        "503":
          description: The database is unavailable, or it or the server is busy; see Retry-After
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /openapi.json:
    get:
      operationId: getOpenApi
      tags:
        - service
      summary: Get this description
      security: []
      parameters: []
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                propertyNames:
                  type: string
                additionalProperties: {}
        "403":
          description: The Host or the Origin is not allowed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
components:
  schemas:
    WorkspaceCreate:
      type: object
      properties:
        id:
          type: string
          minLength: 1
          maxLength: 512
          pattern: ^[a-zA-Z0-9_-]+$
        metadata:
          anyOf:
            - type: object
              additionalProperties: true
              maxProperties: 100
            - type: "null"
        configuration:
          anyOf:
            - $ref: "#/components/schemas/Configuration"
            - type: "null"
      required:
        - id
      examples:
        - id: demo
    Configuration:
      type: object
      properties:
        reasoning:
          anyOf:
            - $ref: "#/components/schemas/ReasoningConfiguration"
            - type: "null"
        summary:
          anyOf:
            - $ref: "#/components/schemas/SummaryConfiguration"
            - type: "null"
        dream:
          anyOf:
            - $ref: "#/components/schemas/DreamConfiguration"
            - type: "null"
        peer_card:
          anyOf:
            - $ref: "#/components/schemas/PeerCardConfiguration"
            - type: "null"
        limits:
          anyOf:
            - $ref: "#/components/schemas/Limits"
            - type: "null"
        masking:
          description: False lets secrets into memory and prompts. Read from a workspace only
          anyOf:
            - $ref: "#/components/schemas/Toggle"
            - type: "null"
        deriver:
          deprecated: true
          anyOf:
            - $ref: "#/components/schemas/Toggle"
            - type: "null"
        skip_deriver:
          deprecated: true
          type:
            - boolean
            - "null"
      additionalProperties: {}
    ReasoningConfiguration:
      type: object
      properties:
        enabled:
          type:
            - boolean
            - "null"
        custom_instructions:
          description: Extra guidance for the model, at most 2,000 tokens by default
          type:
            - string
            - "null"
    SummaryConfiguration:
      type: object
      properties:
        enabled:
          type:
            - boolean
            - "null"
        messages_per_short_summary:
          anyOf:
            - type: integer
              minimum: 10
              maximum: 1000000
            - type: "null"
        messages_per_long_summary:
          anyOf:
            - type: integer
              minimum: 20
              maximum: 1000000
            - type: "null"
        custom_instructions:
          description: Takes the place of reasoning.custom_instructions for this task
          type:
            - string
            - "null"
    DreamConfiguration:
      type: object
      properties:
        enabled:
          type:
            - boolean
            - "null"
        custom_instructions:
          description: Takes the place of reasoning.custom_instructions for this task
          type:
            - string
            - "null"
    PeerCardConfiguration:
      type: object
      properties:
        use:
          type:
            - boolean
            - "null"
        create:
          type:
            - boolean
            - "null"
        custom_instructions:
          description: Takes the place of reasoning.custom_instructions for this task
          type:
            - string
            - "null"
    Limits:
      type: object
      properties:
        daily_tokens:
          description: Model tokens per UTC day; 0 allows none
          anyOf:
            - type: integer
              minimum: 0
              maximum: 9007199254740991
            - type: "null"
        lag_threshold:
          description: The lag, in ready items, above which `lagging` fires; 0 is never
          anyOf:
            - type: integer
              minimum: 0
              maximum: 9007199254740991
            - type: "null"
        max_backlog:
          description: The backlog, in items, at which ingestion answers 429. It can only lower the server's limit; 0 leaves that
          anyOf:
            - type: integer
              minimum: 0
              maximum: 9007199254740991
            - type: "null"
      additionalProperties: false
      description: Read from a workspace only
    Toggle:
      type: object
      properties:
        enabled:
          type:
            - boolean
            - "null"
    WorkspaceUpdate:
      type: object
      properties:
        metadata:
          anyOf:
            - type: object
              additionalProperties: true
              maxProperties: 100
            - type: "null"
        configuration:
          anyOf:
            - $ref: "#/components/schemas/Configuration"
            - type: "null"
      examples:
        - metadata:
            plan: trial
          configuration:
            summary:
              enabled: true
    PeerCreate:
      type: object
      properties:
        id:
          type: string
          minLength: 1
          maxLength: 512
          pattern: ^[a-zA-Z0-9_-]+$
        metadata:
          anyOf:
            - type: object
              additionalProperties: true
              maxProperties: 100
            - type: "null"
        configuration:
          anyOf:
            - $ref: "#/components/schemas/PeerConfiguration"
            - type: "null"
      required:
        - id
      examples:
        - id: mira
          configuration:
            observe_me: true
    PeerConfiguration:
      type: object
      properties:
        observe_me:
          type:
            - boolean
            - "null"
      additionalProperties: {}
    PeerUpdate:
      type: object
      properties:
        metadata:
          anyOf:
            - type: object
              additionalProperties: true
              maxProperties: 100
            - type: "null"
        configuration:
          anyOf:
            - $ref: "#/components/schemas/PeerConfiguration"
            - type: "null"
      examples:
        - metadata:
            language: en
    SessionCreate:
      type: object
      properties:
        id:
          type: string
          minLength: 1
          maxLength: 512
          pattern: ^[a-zA-Z0-9_-]+$
        metadata:
          anyOf:
            - type: object
              additionalProperties: true
              maxProperties: 100
            - type: "null"
        configuration:
          anyOf:
            - $ref: "#/components/schemas/Configuration"
            - type: "null"
        peers:
          anyOf:
            - $ref: "#/components/schemas/PeerMap"
            - type: "null"
        scopes:
          description: Scopes are not supported, and are refused
          anyOf:
            - maxItems: 0
              type: array
              items: {}
            - type: "null"
      required:
        - id
      examples:
        - id: chat
          peers:
            mira: {}
            guide:
              observe_me: false
    PeerMap:
      description: Peer ids, each with its configuration in this session
      type: object
      propertyNames:
        type: string
        minLength: 1
        maxLength: 512
        pattern: ^[a-zA-Z0-9_-]+$
      additionalProperties:
        $ref: "#/components/schemas/MemberUpdate"
      examples:
        - mira: {}
          guide:
            observe_me: false
            observe_others: true
    MemberUpdate:
      type: object
      properties:
        observe_me:
          type:
            - boolean
            - "null"
        observe_others:
          type:
            - boolean
            - "null"
      examples:
        - observe_others: true
    SessionUpdate:
      type: object
      properties:
        metadata:
          anyOf:
            - type: object
              additionalProperties: true
              maxProperties: 100
            - type: "null"
        configuration:
          anyOf:
            - $ref: "#/components/schemas/Configuration"
            - type: "null"
      examples:
        - metadata:
            topic: travel
    ListOptions:
      type: object
      properties:
        filters:
          description: "Fields to match. Siblings are ANDed; AND, OR and NOT take arrays of filters. Operators: eq, ne, gt, gte,
            lt, lte, in, nin, contains, icontains, each also with a leading $."
          anyOf:
            - type: object
              additionalProperties: true
            - type: "null"
        scope:
          type: "null"
          description: Scopes are not supported, and are refused
        kind:
          type: "null"
          description: Scopes are not supported, and are refused
      examples:
        - filters:
            created_at:
              gte: 2026-01-01
    MessageBatchCreate:
      type: object
      properties:
        messages:
          minItems: 1
          maxItems: 100
          type: array
          items:
            $ref: "#/components/schemas/MessageCreate"
      required:
        - messages
      examples:
        - messages:
            - peer_id: mira
              content: I live in Ghent.
    MessageCreate:
      type: object
      properties:
        content:
          type: string
          description: At most 25,000 characters by default
        peer_id:
          type: string
          minLength: 1
          maxLength: 512
          pattern: ^[a-zA-Z0-9_-]+$
        metadata:
          anyOf:
            - type: object
              additionalProperties: true
              maxProperties: 100
            - type: "null"
        configuration:
          anyOf:
            - $ref: "#/components/schemas/MessageConfiguration"
            - type: "null"
        created_at:
          description: Give the sender's offset, by which words such as "tomorrow" are dated
          anyOf:
            - anyOf:
                - type: string
                  format: date-time
                - type: number
              description: ISO 8601, which without a zone is UTC, or Unix time in seconds or milliseconds
            - type: "null"
      required:
        - content
        - peer_id
    MessageConfiguration:
      type: object
      properties:
        reasoning:
          anyOf:
            - $ref: "#/components/schemas/ReasoningConfiguration"
            - type: "null"
    MessageUpdate:
      type: object
      properties:
        metadata:
          anyOf:
            - type: object
              additionalProperties: true
              maxProperties: 100
            - type: "null"
        content:
          description: Refused unless it is what the message has
          type:
            - string
            - "null"
        peer_id:
          description: Refused unless it is what the message has
          anyOf:
            - type: string
              minLength: 1
              maxLength: 512
              pattern: ^[a-zA-Z0-9_-]+$
            - type: "null"
        created_at:
          description: Refused unless it is what the message has
          anyOf:
            - anyOf:
                - type: string
                  format: date-time
                - type: number
              description: ISO 8601, which without a zone is UTC, or Unix time in seconds or milliseconds
            - type: "null"
      examples:
        - metadata:
            starred: true
    MessageUpload:
      type: object
      properties:
        file:
          type: string
          format: binary
          description: Text, Markdown, JSON, HTML, mail, VTT, SRT, PDF, DOCX, PPTX or XLSX
        peer_id:
          type: string
          minLength: 1
          maxLength: 512
          pattern: ^[a-zA-Z0-9_-]+$
        metadata:
          description: A JSON object, as text
          type: string
        configuration:
          description: A message's configuration, as JSON text
          type: string
        created_at:
          description: ISO 8601, which without a zone is UTC, or Unix time
          type: string
        charset:
          type: string
          maxLength: 40
          description: The text's encoding, such as windows-1251. UTF-8, UTF-16, UTF-32 and Windows-1252 are told from the bytes
      required:
        - file
        - peer_id
    ConclusionBatchCreate:
      type: object
      properties:
        conclusions:
          minItems: 1
          maxItems: 100
          type: array
          items:
            $ref: "#/components/schemas/ConclusionCreate"
      required:
        - conclusions
      examples:
        - conclusions:
            - observer_id: mira
              observed_id: mira
              content: Prefers trains to planes.
    ConclusionCreate:
      type: object
      properties:
        content:
          type: string
          minLength: 1
          maxLength: 65535
          description: At most 8,192 tokens
        observer_id:
          type: string
          minLength: 1
          maxLength: 512
          pattern: ^[a-zA-Z0-9_-]+$
        observed_id:
          type: string
          minLength: 1
          maxLength: 512
          pattern: ^[a-zA-Z0-9_-]+$
        session_id:
          anyOf:
            - type: string
              minLength: 1
              maxLength: 512
              pattern: ^[a-zA-Z0-9_-]+$
            - type: "null"
      required:
        - content
        - observer_id
        - observed_id
    ConclusionCorrection:
      type: object
      properties:
        content:
          type: string
          minLength: 1
          maxLength: 65535
          pattern: \S
          description: At most 8,192 tokens
      required:
        - content
    PeerCardUpdate:
      type: object
      properties:
        peer_card:
          minItems: 0
          maxItems: 1000
          type: array
          items:
            type: string
      required:
        - peer_card
      examples:
        - peer_card:
            - Lives in Ghent
    DreamRequest:
      type: object
      properties:
        observer:
          type: string
          minLength: 1
          maxLength: 512
          pattern: ^[a-zA-Z0-9_-]+$
        observed:
          description: By default the observer
          anyOf:
            - type: string
              minLength: 1
              maxLength: 512
              pattern: ^[a-zA-Z0-9_-]+$
            - type: "null"
        dream_type:
          type: string
          enum:
            - omni
            - card_refresh
          description: omni tidies conclusions and rewrites the card; card_refresh only the card
        session_id:
          description: Start from what was said in this session, under its configuration
          anyOf:
            - type: string
              minLength: 1
              maxLength: 512
              pattern: ^[a-zA-Z0-9_-]+$
            - type: "null"
        rebuild:
          description: Forget the card, and make a new one from all conclusions
          type:
            - boolean
            - "null"
      required:
        - observer
        - dream_type
      examples:
        - observer: mira
          dream_type: omni
    MessageSearch:
      type: object
      properties:
        query:
          type: string
          description: "Plain text: keywords or a question"
        filters:
          description: "Fields to match. Siblings are ANDed; AND, OR and NOT take arrays of filters. Operators: eq, ne, gt, gte,
            lt, lte, in, nin, contains, icontains, each also with a leading $."
          anyOf:
            - type: object
              additionalProperties: true
            - type: "null"
        limit:
          default: 10
          anyOf:
            - type: integer
              minimum: 1
              maximum: 100
            - type: "null"
        mode:
          description: With `words`, each result holds a word of the query
          anyOf:
            - $ref: "#/components/schemas/SearchMode"
            - type: "null"
        scope:
          type: "null"
          description: Scopes are not supported, and are refused
      required:
        - query
      examples:
        - query: Ghent
          limit: 10
    SearchMode:
      type: string
      enum:
        - hybrid
        - words
    ConclusionQuery:
      type: object
      properties:
        query:
          type: string
          description: "Plain text: keywords or a question"
        filters:
          description: "Fields to match. Siblings are ANDed; AND, OR and NOT take arrays of filters. Operators: eq, ne, gt, gte,
            lt, lte, in, nin, contains, icontains, each also with a leading $."
          anyOf:
            - type: object
              additionalProperties: true
            - type: "null"
        top_k:
          default: 10
          anyOf:
            - type: integer
              minimum: 1
              maximum: 100
            - type: "null"
        distance:
          anyOf:
            - type: number
              minimum: 0
              maximum: 1
              description: The greatest cosine distance that is kept. It has no effect without embeddings
            - type: "null"
        mode:
          description: With `words`, each result holds a word of the query
          anyOf:
            - $ref: "#/components/schemas/SearchMode"
            - type: "null"
        scope:
          type: "null"
          description: Scopes are not supported, and are refused
      required:
        - query
      examples:
        - query: Ghent
          filters:
            observer_id: mira
            observed_id: mira
    RecallRequest:
      type: object
      properties:
        query:
          type: string
          description: "Plain text: keywords or a question"
        target:
          description: Keeps to conclusions about this peer, and messages that it wrote
          anyOf:
            - type: string
              minLength: 1
              maxLength: 512
              pattern: ^[a-zA-Z0-9_-]+$
            - type: "null"
        session_id:
          anyOf:
            - type: string
              minLength: 1
              maxLength: 512
              pattern: ^[a-zA-Z0-9_-]+$
            - type: "null"
        tokens:
          description: The budget for the items' contents; 2,000 by default
          anyOf:
            - type: integer
              minimum: 1
              maximum: 100000
            - type: "null"
        mode:
          description: With `words`, each result holds a word of the query
          anyOf:
            - $ref: "#/components/schemas/SearchMode"
            - type: "null"
      required:
        - query
      examples:
        - query: Where do I live?
          tokens: 500
    RepresentationOptions:
      type: object
      properties:
        target:
          description: The observed peer; by default the observer itself
          anyOf:
            - type: string
              minLength: 1
              maxLength: 512
              pattern: ^[a-zA-Z0-9_-]+$
            - type: "null"
        session_id:
          anyOf:
            - type: string
              minLength: 1
              maxLength: 512
              pattern: ^[a-zA-Z0-9_-]+$
            - type: "null"
        filters:
          anyOf:
            - type: object
              properties:
                session_id:
                  anyOf:
                    - type: string
                      minLength: 1
                      maxLength: 512
                      pattern: ^[a-zA-Z0-9_-]+$
                    - minItems: 0
                      maxItems: 1000
                      type: array
                      items:
                        type: string
                        minLength: 1
                        maxLength: 512
                        pattern: ^[a-zA-Z0-9_-]+$
                    - type: object
                      properties:
                        in:
                          minItems: 0
                          maxItems: 1000
                          type: array
                          items:
                            type: string
                            minLength: 1
                            maxLength: 512
                            pattern: ^[a-zA-Z0-9_-]+$
                      required:
                        - in
                      additionalProperties: false
              additionalProperties: false
            - type: "null"
        search_query:
          anyOf:
            - type: string
              description: "Plain text: keywords or a question"
            - type: "null"
        search_top_k:
          description: How many conclusions the search may choose; by default a third of max_conclusions
          anyOf:
            - type: integer
              minimum: 1
              maximum: 100
            - type: "null"
        search_max_distance:
          anyOf:
            - type: number
              minimum: 0
              maximum: 1
              description: The greatest cosine distance that is kept. It has no effect without embeddings
            - type: "null"
        include_most_frequent:
          type:
            - boolean
            - "null"
        max_conclusions:
          default: 25
          anyOf:
            - type: integer
              minimum: 1
              maximum: 100
            - type: "null"
        scope:
          type: "null"
          description: Scopes are not supported, and are refused
      examples:
        - search_query: Ghent
          max_conclusions: 25
    EntityListOptions:
      type: object
      properties:
        target:
          description: The observed peer; by default the observer itself
          anyOf:
            - type: string
              minLength: 1
              maxLength: 512
              pattern: ^[a-zA-Z0-9_-]+$
            - type: "null"
        query:
          description: A part of a name or an alias
          anyOf:
            - type: string
              maxLength: 200
            - type: "null"
    EntityMerge:
      type: object
      properties:
        entity_id:
          type: string
          minLength: 1
          maxLength: 512
          pattern: ^[a-zA-Z0-9_-]+$
          description: The entity that goes
      required:
        - entity_id
    WikiCompileOptions:
      type: object
      properties:
        observer_id:
          anyOf:
            - type: string
              minLength: 1
              maxLength: 512
              pattern: ^[a-zA-Z0-9_-]+$
            - type: "null"
        observed_id:
          anyOf:
            - type: string
              minLength: 1
              maxLength: 512
              pattern: ^[a-zA-Z0-9_-]+$
            - type: "null"
        refresh:
          description: "When a stale page refreshes: `on_change` (the default), at a cron expression's next time, or `manual`"
          anyOf:
            - type: string
              maxLength: 200
            - type: "null"
        time_zone:
          description: The cron expression's; UTC by default
          anyOf:
            - type: string
              maxLength: 200
            - type: "null"
    WikiLintOptions:
      type: object
      properties:
        observer_id:
          anyOf:
            - type: string
              minLength: 1
              maxLength: 512
              pattern: ^[a-zA-Z0-9_-]+$
            - type: "null"
        observed_id:
          anyOf:
            - type: string
              minLength: 1
              maxLength: 512
              pattern: ^[a-zA-Z0-9_-]+$
            - type: "null"
        repair:
          description: Refreshes stale pages, fills gaps, and deletes orphaned compiled pages
          type:
            - boolean
            - "null"
        cursor:
          type:
            - string
            - "null"
    WikiPageDefinition:
      type: object
      properties:
        title:
          type: string
          maxLength: 200
          pattern: \S
        query:
          type: string
          maxLength: 2000
          pattern: \S
          description: The question that the page answers
        observer_id:
          type: string
          minLength: 1
          maxLength: 512
          pattern: ^[a-zA-Z0-9_-]+$
        observed_id:
          description: By default the observer itself
          anyOf:
            - type: string
              minLength: 1
              maxLength: 512
              pattern: ^[a-zA-Z0-9_-]+$
            - type: "null"
        max_tokens:
          description: The page's size; 1000 by default
          anyOf:
            - type: integer
              minimum: 100
              maximum: 4000
            - type: "null"
        refresh:
          description: "When a stale page refreshes: `on_change` (the default), at a cron expression's next time, or `manual`"
          anyOf:
            - type: string
              maxLength: 200
            - type: "null"
        time_zone:
          description: The cron expression's; UTC by default
          anyOf:
            - type: string
              maxLength: 200
            - type: "null"
      required:
        - title
        - query
        - observer_id
    PeerQuestion:
      type: object
      properties:
        query:
          type: string
          minLength: 1
          maxLength: 10000
        session_id:
          description: Keeps to what was said in this session, and adds its latest messages
          anyOf:
            - type: string
              minLength: 1
              maxLength: 512
              pattern: ^[a-zA-Z0-9_-]+$
            - type: "null"
        filters:
          description: 'Only `session_id`: an id, a list of up to 1,000, or `{"in": [...]}`'
          anyOf:
            - type: object
              propertyNames:
                type: string
              additionalProperties: {}
            - type: "null"
        stream:
          type:
            - boolean
            - "null"
        reasoning_level:
          description: "`minimal` and `low`, the default, cost one model call. The others may first search again 1, 2 or 4 times"
          anyOf:
            - $ref: "#/components/schemas/ReasoningLevel"
            - type: "null"
        response_format:
          description: The JSON Schema of an object. `content` then holds such JSON as text
          anyOf:
            - type: object
              propertyNames:
                type: string
              additionalProperties: {}
            - type: "null"
        include_evidence:
          description: "Adds `evidence`: the sources in the shape of Honcho's SDKs"
          type:
            - boolean
            - "null"
        scope:
          description: Weir has no scopes, so any gets 404
          anyOf:
            - anyOf:
                - type: string
                - minItems: 1
                  maxItems: 100
                  type: array
                  items:
                    type: string
            - type: "null"
        target:
          description: The observed peer; by default the observer itself
          anyOf:
            - type: string
              minLength: 1
              maxLength: 512
              pattern: ^[a-zA-Z0-9_-]+$
            - type: "null"
      required:
        - query
    ReasoningLevel:
      type: string
      enum:
        - minimal
        - low
        - medium
        - high
        - max
    WorkspaceQuestion:
      type: object
      properties:
        query:
          type: string
          minLength: 1
          maxLength: 10000
        session_id:
          description: Keeps to what was said in this session, and adds its latest messages
          anyOf:
            - type: string
              minLength: 1
              maxLength: 512
              pattern: ^[a-zA-Z0-9_-]+$
            - type: "null"
        filters:
          description: 'Only `session_id`: an id, a list of up to 1,000, or `{"in": [...]}`'
          anyOf:
            - type: object
              propertyNames:
                type: string
              additionalProperties: {}
            - type: "null"
        stream:
          type:
            - boolean
            - "null"
        reasoning_level:
          description: "`minimal` and `low`, the default, cost one model call. The others may first search again 1, 2 or 4 times"
          anyOf:
            - $ref: "#/components/schemas/ReasoningLevel"
            - type: "null"
        response_format:
          description: The JSON Schema of an object. `content` then holds such JSON as text
          anyOf:
            - type: object
              propertyNames:
                type: string
              additionalProperties: {}
            - type: "null"
        include_evidence:
          description: "Adds `evidence`: the sources in the shape of Honcho's SDKs"
          type:
            - boolean
            - "null"
        scope:
          description: Weir has no scopes, so any gets 404
          anyOf:
            - anyOf:
                - type: string
                - minItems: 1
                  maxItems: 100
                  type: array
                  items:
                    type: string
            - type: "null"
        target:
          description: "Refused: ask a peer's chat"
          anyOf:
            - type: string
              minLength: 1
              maxLength: 512
              pattern: ^[a-zA-Z0-9_-]+$
            - type: "null"
      required:
        - query
    WaitingReason:
      type: string
      enum:
        - below_threshold
        - backoff
        - scheduled
        - paused
        - provider
        - blocked
    UnitSelection:
      type: object
      properties:
        session_id:
          anyOf:
            - type: string
              minLength: 1
              maxLength: 512
              pattern: ^[a-zA-Z0-9_-]+$
            - type: "null"
        observer_id:
          anyOf:
            - type: string
              minLength: 1
              maxLength: 512
              pattern: ^[a-zA-Z0-9_-]+$
            - type: "null"
        sender_id:
          anyOf:
            - type: string
              minLength: 1
              maxLength: 512
              pattern: ^[a-zA-Z0-9_-]+$
            - type: "null"
        task_type:
          anyOf:
            - type: string
              minLength: 1
              maxLength: 512
              pattern: ^(weir\.)?[a-zA-Z0-9_-]+$
            - type: "null"
        work_unit_key:
          anyOf:
            - type: string
              minLength: 1
            - type: "null"
      additionalProperties: false
      description: Each field narrows the choice. With none, the whole workspace.
      examples:
        - session_id: chat
    OperationStatus:
      type: string
      enum:
        - pending
        - processing
        - completed
        - failed
        - cancelled
    FailedSelection:
      type: object
      properties:
        session_id:
          anyOf:
            - type: string
              minLength: 1
              maxLength: 512
              pattern: ^[a-zA-Z0-9_-]+$
            - type: "null"
        observer_id:
          anyOf:
            - type: string
              minLength: 1
              maxLength: 512
              pattern: ^[a-zA-Z0-9_-]+$
            - type: "null"
        sender_id:
          anyOf:
            - type: string
              minLength: 1
              maxLength: 512
              pattern: ^[a-zA-Z0-9_-]+$
            - type: "null"
        task_type:
          anyOf:
            - type: string
              minLength: 1
              maxLength: 512
              pattern: ^(weir\.)?[a-zA-Z0-9_-]+$
            - type: "null"
        work_unit_key:
          anyOf:
            - type: string
              minLength: 1
            - type: "null"
        type:
          description: The same as task_type
          anyOf:
            - type: string
              minLength: 1
              maxLength: 512
              pattern: ^(weir\.)?[a-zA-Z0-9_-]+$
            - type: "null"
        message_id:
          anyOf:
            - type: string
              minLength: 1
              maxLength: 512
              pattern: ^[a-zA-Z0-9_-]+$
            - type: "null"
        parent_id:
          anyOf:
            - type: string
              minLength: 1
              maxLength: 512
              pattern: ^[a-zA-Z0-9_-]+$
            - type: "null"
      additionalProperties: false
      description: Each field narrows the choice. With none, all that has failed.
    TaskTypeDefinition:
      type: object
      properties:
        max_attempts:
          description: By default DERIVER_MAX_ATTEMPTS
          anyOf:
            - type: integer
              minimum: 1
              maximum: 1000
            - type: "null"
        lease_seconds:
          description: By default DERIVER_LEASE_SECONDS
          anyOf:
            - type: number
              minimum: 0.5
              maximum: 86400
            - type: "null"
        on_failure:
          description: After a final failure its key moves on (skip, the default) or waits
          anyOf:
            - $ref: "#/components/schemas/OnFailure"
            - type: "null"
        threshold:
          description: The weight that a key waits for; by default 0
          anyOf:
            - type: integer
              minimum: 0
              maximum: 1000000000
            - type: "null"
        max_age_seconds:
          description: The longest wait for the threshold; by default 1800, and 0 is for ever
          anyOf:
            - type: number
              minimum: 0
              maximum: 31536000
            - type: "null"
        batch_items:
          description: The most tasks in a lease; by default 1, or 200 with a threshold
          anyOf:
            - type: integer
              minimum: 1
              maximum: 200
            - type: "null"
      additionalProperties: false
    OnFailure:
      type: string
      enum:
        - skip
        - block
    TaskSubmission:
      type: object
      properties:
        type:
          type: string
          minLength: 1
          maxLength: 512
          pattern: ^[a-zA-Z0-9_-]+$
        payload:
          description: Any JSON, up to 256 KiB
        key:
          description: Tasks that share a key run in order. Without one, a task waits for no other.
          anyOf:
            - type: string
              minLength: 1
              maxLength: 1024
            - type: "null"
        weight:
          description: Counts towards the threshold; by default 1
          anyOf:
            - type: integer
              minimum: 0
              maximum: 1000000000
            - type: "null"
        session_id:
          description: A label for filters, pauses and erasure
          anyOf:
            - type: string
              minLength: 1
              maxLength: 512
              pattern: ^[a-zA-Z0-9_-]+$
            - type: "null"
        idempotency_key:
          description: Adds nothing while an unfinished task of the type has the same
          anyOf:
            - type: string
              minLength: 1
              maxLength: 1024
            - type: "null"
        run_after:
          anyOf:
            - anyOf:
                - type: string
                  format: date-time
                - type: number
              description: ISO 8601, which without a zone is UTC, or Unix time in seconds or milliseconds
            - type: "null"
        max_attempts:
          anyOf:
            - type: integer
              minimum: 1
              maximum: 1000
            - type: "null"
        coalesce:
          description: Adds nothing while an equal payload waits under the same key
          type:
            - boolean
            - "null"
        tasks:
          anyOf:
            - minItems: 1
              maxItems: 1000
              type: array
              items:
                $ref: "#/components/schemas/NewTask"
            - type: "null"
      required:
        - type
      additionalProperties: false
      description: One task, or several in tasks. The other fields are then their defaults.
    NewTask:
      type: object
      properties:
        payload:
          description: Any JSON, up to 256 KiB
        key:
          description: Tasks that share a key run in order. Without one, a task waits for no other.
          anyOf:
            - type: string
              minLength: 1
              maxLength: 1024
            - type: "null"
        weight:
          description: Counts towards the threshold; by default 1
          anyOf:
            - type: integer
              minimum: 0
              maximum: 1000000000
            - type: "null"
        session_id:
          description: A label for filters, pauses and erasure
          anyOf:
            - type: string
              minLength: 1
              maxLength: 512
              pattern: ^[a-zA-Z0-9_-]+$
            - type: "null"
        idempotency_key:
          description: Adds nothing while an unfinished task of the type has the same
          anyOf:
            - type: string
              minLength: 1
              maxLength: 1024
            - type: "null"
        run_after:
          anyOf:
            - anyOf:
                - type: string
                  format: date-time
                - type: number
              description: ISO 8601, which without a zone is UTC, or Unix time in seconds or milliseconds
            - type: "null"
        max_attempts:
          anyOf:
            - type: integer
              minimum: 1
              maximum: 1000
            - type: "null"
        coalesce:
          description: Adds nothing while an equal payload waits under the same key
          type:
            - boolean
            - "null"
      additionalProperties: false
    TaskClaim:
      type: object
      properties:
        type:
          type: string
          minLength: 1
          maxLength: 512
          pattern: ^[a-zA-Z0-9_-]+$
        limit:
          description: The most leases; by default 1
          anyOf:
            - type: integer
              minimum: 1
              maximum: 100
            - type: "null"
        wait_seconds:
          description: How long to wait for work; by default 0
          anyOf:
            - type: number
              minimum: 0
              maximum: 55
            - type: "null"
      required:
        - type
      additionalProperties: false
    TaskHeartbeat:
      type: object
      properties:
        progress:
          anyOf:
            - $ref: "#/components/schemas/TaskProgress"
            - type: "null"
      additionalProperties: false
    TaskProgress:
      type: object
      properties:
        stage:
          type: string
          maxLength: 200
        processed:
          anyOf:
            - type: number
              minimum: 0
              maximum: 9007199254740991
            - type: "null"
        total:
          anyOf:
            - type: number
              minimum: 0
              maximum: 9007199254740991
            - type: "null"
        detail:
          anyOf:
            - type: object
              propertyNames:
                type: string
                maxLength: 200
              additionalProperties:
                type: number
              maxProperties: 50
            - type: "null"
      required:
        - stage
      additionalProperties: false
    TaskCompletion:
      type: object
      properties:
        result:
          description: Any JSON, up to 256 KiB
        progress:
          anyOf:
            - $ref: "#/components/schemas/TaskProgress"
            - type: "null"
      additionalProperties: false
    TaskFailure:
      type: object
      properties:
        error:
          type: string
          description: The first 1,000 characters are kept
        retryable:
          description: False fails the task for good; by default true
          type:
            - boolean
            - "null"
        retry_in_seconds:
          description: Replaces the usual backoff
          anyOf:
            - type: number
              minimum: 0
              maximum: 2592000
            - type: "null"
      required:
        - error
      additionalProperties: false
    ImportUpload:
      type: object
      properties:
        file:
          type: string
          format: binary
      required:
        - file
    ExportCreate:
      type: object
      properties:
        session_id:
          description: Without it, the whole workspace
          anyOf:
            - type: string
              minLength: 1
              maxLength: 512
              pattern: ^[a-zA-Z0-9_-]+$
            - type: "null"
      additionalProperties: false
    ErasureCreate:
      type: object
      properties:
        peer_id:
          anyOf:
            - type: string
              minLength: 1
              maxLength: 512
              pattern: ^[a-zA-Z0-9_-]+$
            - type: "null"
        session_id:
          anyOf:
            - type: string
              minLength: 1
              maxLength: 512
              pattern: ^[a-zA-Z0-9_-]+$
            - type: "null"
        workspace_id:
          description: The one in the path
          anyOf:
            - type: string
              minLength: 1
              maxLength: 512
              pattern: ^[a-zA-Z0-9_-]+$
            - type: "null"
      additionalProperties: false
    WebhookCreate:
      type: object
      properties:
        url:
          type: string
          maxLength: 2048
          description: http or https. A user and password in it are sent as Basic authentication, and never shown.
        event_types:
          description: By default queue.empty; * stands for all
          anyOf:
            - minItems: 1
              maxItems: 100
              type: array
              items:
                $ref: "#/components/schemas/WebhookSubscription"
            - type: "null"
        secret:
          description: By default Weir makes one. A secret that it replaces goes on signing too, by default for a day.
          anyOf:
            - type: string
              pattern: ^whsec_(?:[A-Za-z0-9+/]{4}){8}(?:(?:[A-Za-z0-9+/]{4}){0,12}(?:[A-Za-z0-9+/]{4}|[A-Za-z0-9+/]{3}=)?|(?:[A-Za-z0-9+/]{4}){0,13}[A-Za-z0-9+/]{2}==)$
            - type: "null"
      required:
        - url
    WebhookSubscription:
      type: string
      enum:
        - "*"
        - captured
        - indexed
        - forgotten
        - extracted
        - embedded
        - compressed
        - consolidated
        - wiki_revised
        - wiki_compile_progress
        - wiki_compile_complete
        - wiki_compile_error
        - operation_failed
        - queue.empty
        - import_progress
        - import_complete
        - import_error
        - export_progress
        - export_complete
        - export_error
        - erasure_progress
        - erasure_complete
        - erasure_error
        - lagging
        - caught_up
    EventType:
      type: string
      enum:
        - captured
        - indexed
        - forgotten
        - extracted
        - embedded
        - compressed
        - consolidated
        - wiki_revised
        - wiki_compile_progress
        - wiki_compile_complete
        - wiki_compile_error
        - operation_failed
        - queue.empty
        - import_progress
        - import_complete
        - import_error
        - export_progress
        - export_complete
        - export_error
        - erasure_progress
        - erasure_complete
        - erasure_error
        - lagging
        - caught_up
    JsonRpcMessage:
      type: object
      properties:
        jsonrpc:
          type: string
          const: "2.0"
      required:
        - jsonrpc
      additionalProperties: {}
    Workspace:
      type: object
      properties:
        id:
          type: string
        metadata:
          $ref: "#/components/schemas/Metadata"
        configuration:
          $ref: "#/components/schemas/StoredConfiguration"
        created_at:
          type: string
          format: date-time
      required:
        - id
        - metadata
        - configuration
        - created_at
      examples:
        - id: demo
          metadata: {}
          configuration: {}
          created_at: 2026-01-02T03:04:05.000Z
    Metadata:
      type: object
      propertyNames:
        type: string
      additionalProperties: {}
    StoredConfiguration:
      type: object
      propertyNames:
        type: string
      additionalProperties: {}
    Error:
      type: object
      properties:
        detail:
          type: string
      required:
        - detail
      examples:
        - detail: A sentence that says what went wrong
    ValidationError:
      type: object
      properties:
        detail:
          anyOf:
            - type: array
              items:
                $ref: "#/components/schemas/ValidationProblem"
            - type: string
      required:
        - detail
      examples:
        - detail:
            - type: missing
              loc:
                - body
                - messages
                - 0
                - peer_id
              msg: is required
              input: null
    ValidationProblem:
      type: object
      properties:
        type:
          type: string
        loc:
          type: array
          items:
            anyOf:
              - type: string
              - type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
          description: The field, starting with body, query, path or header
        msg:
          type: string
        input:
          description: The refused value; null where it could be someone's text
      required:
        - type
        - loc
        - msg
        - input
    DeletionAccepted:
      type: object
      properties:
        message:
          type: string
        operation_id:
          type: string
      required:
        - message
        - operation_id
    Peer:
      type: object
      properties:
        id:
          type: string
        metadata:
          $ref: "#/components/schemas/Metadata"
        configuration:
          $ref: "#/components/schemas/StoredConfiguration"
        created_at:
          type: string
          format: date-time
        workspace_id:
          type: string
      required:
        - id
        - metadata
        - configuration
        - created_at
        - workspace_id
      examples:
        - id: mira
          workspace_id: demo
          metadata: {}
          configuration: {}
          created_at: 2026-01-02T03:04:05.000Z
    Session:
      type: object
      properties:
        id:
          type: string
        metadata:
          $ref: "#/components/schemas/Metadata"
        configuration:
          $ref: "#/components/schemas/StoredConfiguration"
        created_at:
          type: string
          format: date-time
        workspace_id:
          type: string
        is_active:
          type: boolean
      required:
        - id
        - metadata
        - configuration
        - created_at
        - workspace_id
        - is_active
      examples:
        - id: chat
          workspace_id: demo
          is_active: true
          metadata: {}
          configuration: {}
          created_at: 2026-01-02T03:04:05.000Z
    WorkspacePage:
      type: object
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/Workspace"
        total:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        page:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        size:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        pages:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
      required:
        - items
        - total
        - page
        - size
        - pages
    PeerPage:
      type: object
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/Peer"
        total:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        page:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        size:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        pages:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
      required:
        - items
        - total
        - page
        - size
        - pages
    SessionPage:
      type: object
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/Session"
        total:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        page:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        size:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        pages:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
      required:
        - items
        - total
        - page
        - size
        - pages
    MemberConfiguration:
      type: object
      properties:
        observe_me:
          type:
            - boolean
            - "null"
        observe_others:
          type:
            - boolean
            - "null"
      required:
        - observe_me
        - observe_others
    Message:
      type: object
      properties:
        id:
          type: string
        content:
          type: string
        peer_id:
          type: string
        session_id:
          type: string
        workspace_id:
          type: string
        metadata:
          $ref: "#/components/schemas/Metadata"
        created_at:
          type: string
          format: date-time
        token_count:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: The content's o200k_base tokens
        score:
          type: number
          description: Higher is better. It compares only the results of one request
        distance:
          description: "In a search's result: the cosine distance to the query, if it is known"
          type:
            - number
            - "null"
      required:
        - id
        - content
        - peer_id
        - session_id
        - workspace_id
        - metadata
        - created_at
        - token_count
      examples:
        - id: V1StGXR8_Z5jdHi6B-myT
          content: I live in Ghent.
          peer_id: mira
          session_id: chat
          workspace_id: demo
          metadata: {}
          created_at: 2026-01-02T03:04:05.000Z
          token_count: 6
    MessagePage:
      type: object
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/Message"
        total:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        page:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        size:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        pages:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
      required:
        - items
        - total
        - page
        - size
        - pages
    OperationAccepted:
      type: object
      properties:
        operation_id:
          type: string
      required:
        - operation_id
    Usage:
      type: object
      properties:
        calls:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: Requests to a model, failed ones included
        failed_calls:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: Those that brought no usable reply
        input_tokens:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        output_tokens:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        unsupported:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: Facts, card lines and sentences of summaries dropped for want of support
        budget:
          type: object
          properties:
            daily_tokens:
              anyOf:
                - type: integer
                  minimum: -9007199254740991
                  maximum: 9007199254740991
                - type: "null"
              description: The workspace's configuration.limits.daily_tokens
            used_today:
              type: integer
              minimum: -9007199254740991
              maximum: 9007199254740991
              description: Input and output tokens since 00:00 UTC, without those of embedding
          required:
            - daily_tokens
            - used_today
        items:
          type: array
          items:
            type: object
            properties:
              day:
                type: string
                format: date
              task_type:
                type: string
                enum:
                  - representation
                  - summary
                  - dream
                  - weir.wiki
                  - chat
                  - weir.embed
              model:
                type: string
              calls:
                type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
                description: Requests to a model, failed ones included
              failed_calls:
                type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
                description: Those that brought no usable reply
              input_tokens:
                type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
              output_tokens:
                type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
              unsupported:
                type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
                description: Facts, card lines and sentences of summaries dropped for want of support
            required:
              - day
              - task_type
              - model
              - calls
              - failed_calls
              - input_tokens
              - output_tokens
              - unsupported
          description: One for each UTC day, task type and model, newest day first
      required:
        - calls
        - failed_calls
        - input_tokens
        - output_tokens
        - unsupported
        - budget
        - items
    Conclusion:
      type: object
      properties:
        id:
          type: string
        content:
          type: string
        observer_id:
          type: string
        observed_id:
          type: string
        session_id:
          description: Where it was first said
          type:
            - string
            - "null"
        level:
          $ref: "#/components/schemas/ConclusionLevel"
        created_at:
          type: string
          format: date-time
        message_ids:
          type: array
          items:
            type: string
          description: The messages that it rests on
        times_derived:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: How many messages support it; at least 1
        derived_by:
          description: The model's name, or builtin; null if a client created it
          type:
            - string
            - "null"
        stated_at:
          type: string
          format: date-time
          description: The time of the latest message that said it
        date:
          anyOf:
            - type: string
              format: date
            - type: "null"
          description: The first day of the period that it speaks of
        date_granularity:
          anyOf:
            - type: string
              enum:
                - day
                - week
                - month
                - year
            - type: "null"
        superseded_by:
          description: The conclusion that took its place
          type:
            - string
            - "null"
        source_ids:
          anyOf:
            - type: array
              items:
                type: string
            - type: "null"
          description: An inference's premises; otherwise the conclusions whose place it took
        score:
          type: number
          description: Higher is better. It compares only the results of one request
        distance:
          description: "In a search's result: the cosine distance to the query, if it is known"
          type:
            - number
            - "null"
      required:
        - id
        - content
        - observer_id
        - observed_id
        - session_id
        - level
        - created_at
        - message_ids
        - times_derived
        - derived_by
        - stated_at
        - date
        - date_granularity
        - superseded_by
        - source_ids
      examples:
        - id: Uakgb_J5m9g-0JDMbcJqL
          content: I live in Ghent.
          observer_id: mira
          observed_id: mira
          session_id: chat
          level: explicit
          created_at: 2026-01-02T03:04:05.000Z
          message_ids:
            - V1StGXR8_Z5jdHi6B-myT
          times_derived: 1
          derived_by: builtin
          stated_at: 2026-01-02T03:04:05.000Z
          date: null
          date_granularity: null
          superseded_by: null
          source_ids: null
    ConclusionLevel:
      type: string
      enum:
        - explicit
        - deductive
        - inductive
        - contradiction
    ConclusionPage:
      type: object
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/Conclusion"
        total:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        page:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        size:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        pages:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
      required:
        - items
        - total
        - page
        - size
        - pages
    SessionSummaries:
      type: object
      properties:
        id:
          type: string
        short_summary:
          anyOf:
            - $ref: "#/components/schemas/Summary"
            - type: "null"
        long_summary:
          anyOf:
            - $ref: "#/components/schemas/Summary"
            - type: "null"
      required:
        - id
        - short_summary
        - long_summary
    Summary:
      type: object
      properties:
        content:
          type: string
        message_id:
          type: string
          description: The last message that it covers
        summary_type:
          type: string
          enum:
            - honcho_chat_summary_short
            - honcho_chat_summary_long
        created_at:
          type: string
          format: date-time
        token_count:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
      required:
        - content
        - message_id
        - summary_type
        - created_at
        - token_count
    PeerCard:
      type: object
      properties:
        peer_card:
          anyOf:
            - type: array
              items:
                type: string
            - type: "null"
      required:
        - peer_card
      examples:
        - peer_card:
            - Lives in Ghent
    SearchStatus:
      type: object
      properties:
        mode:
          description: "`words` while meaning can play no part"
          $ref: "#/components/schemas/SearchMode"
        model:
          description: The embedding model
          type:
            - string
            - "null"
        reason:
          description: Why search is by words alone, and what to do
          type:
            - string
            - "null"
      required:
        - mode
        - model
        - reason
    Recall:
      type: object
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/RecalledItem"
          description: Best first
        tokens:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: Of all the items' contents
        mode:
          description: "`words` if meaning played no part"
          $ref: "#/components/schemas/SearchMode"
      required:
        - items
        - tokens
        - mode
    RecalledItem:
      type: object
      properties:
        kind:
          type: string
          enum:
            - conclusion
            - message
            - wiki
        id:
          type: string
        content:
          type: string
        score:
          type: number
          description: Higher is better. It compares only the results of one request
        token_count:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        truncated:
          type: boolean
          description: Whether the content is only the part of a long text that fits the query best
        peer_id:
          type: string
          description: Who wrote a message, or whom a conclusion or a wiki page is about
        session_id:
          type:
            - string
            - "null"
        stated_at:
          type: string
          format: date-time
        level:
          anyOf:
            - type: string
              enum:
                - explicit
                - deductive
                - inductive
                - contradiction
            - type: "null"
          description: A conclusion's. Any but `explicit` was inferred, and not said
        message_ids:
          type: array
          items:
            type: string
          description: A conclusion's sources
        outdated_by:
          description: A later conclusion that says otherwise. It comes earlier in the list
          type:
            - string
            - "null"
      required:
        - kind
        - id
        - content
        - score
        - token_count
        - truncated
        - peer_id
        - session_id
        - stated_at
        - level
        - message_ids
        - outdated_by
    Representation:
      type: object
      properties:
        representation:
          type: string
          description: Markdown; empty if nothing is known
      required:
        - representation
    PeerContext:
      type: object
      properties:
        peer_id:
          type: string
        target_id:
          type: string
        representation:
          type: string
          description: Markdown; empty if nothing is known
        peer_card:
          anyOf:
            - type: array
              items:
                type: string
            - type: "null"
      required:
        - peer_id
        - target_id
        - representation
        - peer_card
    SessionContext:
      type: object
      properties:
        id:
          type: string
        messages:
          type: array
          items:
            $ref: "#/components/schemas/Message"
        summary:
          anyOf:
            - $ref: "#/components/schemas/Summary"
            - type: "null"
        peer_representation:
          anyOf:
            - type: string
              description: Markdown; empty if nothing is known
            - type: "null"
        peer_card:
          anyOf:
            - type: array
              items:
                type: string
            - type: "null"
        truncated:
          description: The parts that were cut to fit the budget. Left out if there are none
          type: array
          items:
            type: string
            enum:
              - peer_card
              - peer_representation
              - summary
              - last_message
      required:
        - id
        - messages
        - summary
        - peer_representation
        - peer_card
    EntityPage:
      type: object
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/Entity"
        total:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        page:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        size:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        pages:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
      required:
        - items
        - total
        - page
        - size
        - pages
    Entity:
      type: object
      properties:
        id:
          type: string
        name:
          type: string
        kind:
          $ref: "#/components/schemas/EntityKind"
        observer_id:
          type: string
        observed_id:
          type: string
        aliases:
          type: array
          items:
            type: string
          description: Its other names, the commonest first
        mentions:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: How many current conclusions mention it
      required:
        - id
        - name
        - kind
        - observer_id
        - observed_id
        - aliases
        - mentions
    EntityKind:
      type: string
      enum:
        - person
        - place
        - organisation
        - thing
    EntityDetail:
      type: object
      properties:
        id:
          type: string
        name:
          type: string
        kind:
          $ref: "#/components/schemas/EntityKind"
        observer_id:
          type: string
        observed_id:
          type: string
        aliases:
          type: array
          items:
            type: string
          description: Its other names, the commonest first
        mentions:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: How many current conclusions mention it
        conclusions:
          $ref: "#/components/schemas/ConclusionPage"
        neighbours:
          type: array
          items:
            $ref: "#/components/schemas/EntityNeighbour"
          description: At most 20, from its newest 1000 conclusions
      required:
        - id
        - name
        - kind
        - observer_id
        - observed_id
        - aliases
        - mentions
        - conclusions
        - neighbours
    EntityNeighbour:
      type: object
      properties:
        id:
          type: string
        name:
          type: string
        kind:
          $ref: "#/components/schemas/EntityKind"
        shared:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: How many of those conclusions mention both
      required:
        - id
        - name
        - kind
        - shared
    RelatedConclusions:
      type: object
      properties:
        entities:
          type: array
          items:
            $ref: "#/components/schemas/EntityName"
          description: Those that it mentions
        by_entity:
          type: array
          items:
            $ref: "#/components/schemas/Conclusion"
          description: Those that share an entity with it, the rarest entities first
        by_time:
          type: array
          items:
            $ref: "#/components/schemas/Conclusion"
          description: Those stated within a day of it, nearest first
        by_meaning:
          type: array
          items:
            $ref: "#/components/schemas/Conclusion"
          description: What a search for its text finds
        mode:
          description: "`words` while meaning can play no part"
          $ref: "#/components/schemas/SearchMode"
      required:
        - entities
        - by_entity
        - by_time
        - by_meaning
        - mode
    EntityName:
      type: object
      properties:
        id:
          type: string
        name:
          type: string
        kind:
          $ref: "#/components/schemas/EntityKind"
      required:
        - id
        - name
        - kind
    WikiPagePage:
      type: object
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/WikiPage"
        total:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        page:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        size:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        pages:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
      required:
        - items
        - total
        - page
        - size
        - pages
    WikiPage:
      type: object
      properties:
        id:
          type: string
        kind:
          type: string
          enum:
            - question
            - persona
            - entity
          description: "`question` for a client's page, and otherwise what a compiled one is about"
        title:
          type: string
        query:
          type: string
        observer_id:
          type: string
        observed_id:
          type: string
        entity_id:
          type:
            - string
            - "null"
        max_tokens:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        refresh:
          type: string
        time_zone:
          type: string
        content:
          description: Markdown. Null before the first refresh, and empty if nothing is known
          type:
            - string
            - "null"
        statements:
          type: array
          items:
            $ref: "#/components/schemas/WikiStatement"
          description: The content as plain text, each statement with its conclusions
        conclusion_ids:
          type: array
          items:
            type: string
          description: "`[1]` in the content is the first of these"
        revision:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: 0 before the first refresh
        derived_by:
          description: The model's name, or builtin
          type:
            - string
            - "null"
        stale:
          type: boolean
          description: Whether a refresh would have something new
        error:
          description: Why the last refresh failed, until one succeeds
          type:
            - string
            - "null"
        refreshed_at:
          anyOf:
            - type: string
              format: date-time
            - type: "null"
        created_at:
          type: string
          format: date-time
        operation_id:
          description: "In the reply to a definition: the refresh that it queued"
          type: string
      required:
        - id
        - kind
        - title
        - query
        - observer_id
        - observed_id
        - entity_id
        - max_tokens
        - refresh
        - time_zone
        - content
        - statements
        - conclusion_ids
        - revision
        - derived_by
        - stale
        - error
        - refreshed_at
        - created_at
    WikiStatement:
      type: object
      properties:
        heading:
          type: string
          description: May be empty
        text:
          type: string
        conclusion_ids:
          type: array
          items:
            type: string
      required:
        - heading
        - text
        - conclusion_ids
    WikiLint:
      type: object
      properties:
        findings:
          type: array
          items:
            $ref: "#/components/schemas/WikiFinding"
        next_cursor:
          description: One request covers 50 pairs of peers. Null after the last
          type:
            - string
            - "null"
        operation_id:
          description: The repairs, if any were queued
          type:
            - string
            - "null"
      required:
        - findings
        - next_cursor
        - operation_id
    WikiFinding:
      type: object
      properties:
        problem:
          type: string
          enum:
            - stale
            - orphaned
            - contradictory
            - gap
          description: "`orphaned`: no conclusion bears on the page. `gap`: a peer or a prominent entity has no page"
        observer_id:
          type: string
        observed_id:
          type: string
        page_id:
          type: string
          description: For a gap, the id that its page would get
        entity_id:
          type:
            - string
            - "null"
        conclusion_ids:
          type: array
          items:
            type: string
          description: For a contradictory page, the cited conclusions that are disputed
      required:
        - problem
        - observer_id
        - observed_id
        - page_id
        - entity_id
        - conclusion_ids
    WikiRevisionPage:
      type: object
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/WikiRevision"
        total:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        page:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        size:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        pages:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
      required:
        - items
        - total
        - page
        - size
        - pages
    WikiRevision:
      type: object
      properties:
        revision:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        content:
          type: string
        statements:
          type: array
          items:
            $ref: "#/components/schemas/WikiStatement"
          description: The content as plain text, each statement with its conclusions
        conclusion_ids:
          type: array
          items:
            type: string
          description: "`[1]` in the content is the first of these"
        derived_by:
          type: string
          description: The model's name, or builtin
        created_at:
          type: string
          format: date-time
      required:
        - revision
        - content
        - statements
        - conclusion_ids
        - derived_by
        - created_at
    Answer:
      type: object
      properties:
        content:
          description: Null if the model wrote nothing
          type:
            - string
            - "null"
        answered_by:
          type: string
          description: The model's name, or builtin if no model was asked
        truncated:
          type: boolean
          description: Whether it ends at the limit of tokens
        sources:
          type: array
          items:
            $ref: "#/components/schemas/AnswerSource"
          description: All that the answer was given, best first. It need not have used each
        evidence:
          $ref: "#/components/schemas/AnswerEvidence"
      required:
        - content
        - answered_by
        - truncated
        - sources
    AnswerSource:
      type: object
      properties:
        kind:
          type: string
          enum:
            - conclusion
            - message
            - wiki
            - card
        id:
          type: string
          description: For a card, its peer's
        content:
          type: string
          description: "As the answer saw it: masked, and of a long text only a part"
        score:
          description: Null for background, which no search found
          type:
            - number
            - "null"
        peer_id:
          type: string
          description: Who wrote a message, or whom the rest is about
        session_id:
          type:
            - string
            - "null"
        stated_at:
          anyOf:
            - type: string
              format: date-time
            - type: "null"
        level:
          anyOf:
            - type: string
              enum:
                - explicit
                - deductive
                - inductive
                - contradiction
            - type: "null"
          description: A conclusion's. Any but `explicit` was inferred, and not said
        outdated_by:
          description: A later conclusion that says otherwise
          type:
            - string
            - "null"
      required:
        - kind
        - id
        - content
        - score
        - peer_id
        - session_id
        - stated_at
        - level
        - outdated_by
    AnswerEvidence:
      type: object
      properties:
        conclusions:
          type: array
          items:
            type: object
            properties:
              id:
                type: string
              level:
                type: string
                enum:
                  - explicit
                  - deductive
                  - inductive
                  - contradiction
              content:
                type: string
              created_at:
                type: string
                format: date-time
              session_id:
                type:
                  - string
                  - "null"
              source_ids:
                type: array
                items:
                  type: string
            required:
              - id
              - level
              - content
              - created_at
              - session_id
              - source_ids
        messages:
          type: array
          items:
            type: object
            properties:
              id:
                type: string
              session_id:
                type: string
              peer_id:
                type: string
              created_at:
                type: string
                format: date-time
            required:
              - id
              - session_id
              - peer_id
              - created_at
        tool_calls:
          type: array
          items:
            type: object
            properties:
              tool_name:
                type: string
              tool_input:
                type: object
                propertyNames:
                  type: string
                additionalProperties: {}
            required:
              - tool_name
              - tool_input
          description: The searches
        reasoning_trace_id:
          description: Always null
          type:
            - string
            - "null"
      required:
        - conclusions
        - messages
        - tool_calls
        - reasoning_trace_id
    QueueStatus:
      type: object
      properties:
        total_work_units:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: Completed + in progress + pending
        completed_work_units:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: Completed and not yet cleaned up
        in_progress_work_units:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: Every unfinished item of a unit that a worker holds
        pending_work_units:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: Stalled + ready
        pending_stalled_work_units:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: Held by the token gate
        pending_ready_work_units:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: Past the gate
        pending_held_work_units:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: The part of ready that cannot be claimed yet
        failed_work_units:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: Finally failed; not part of the total
        sessions:
          anyOf:
            - type: object
              propertyNames:
                type: string
              additionalProperties:
                $ref: "#/components/schemas/SessionQueueStatus"
            - type: "null"
          description: At most 1,000, unfinished first. Null with session_id or include_sessions=false, or if there are none.
        sessions_truncated:
          type: boolean
        model_trouble:
          description: Present only while a model is slow or out
          type: array
          items:
            $ref: "#/components/schemas/ModelTrouble"
      required:
        - total_work_units
        - completed_work_units
        - in_progress_work_units
        - pending_work_units
        - pending_stalled_work_units
        - pending_ready_work_units
        - pending_held_work_units
        - failed_work_units
        - sessions
        - sessions_truncated
      description: All counts are of queue items.
      examples:
        - total_work_units: 1
          completed_work_units: 0
          in_progress_work_units: 0
          pending_work_units: 1
          pending_stalled_work_units: 1
          pending_ready_work_units: 0
          pending_held_work_units: 0
          failed_work_units: 0
          sessions:
            chat:
              session_id: chat
              total_work_units: 1
              completed_work_units: 0
              in_progress_work_units: 0
              pending_work_units: 1
              pending_stalled_work_units: 1
              pending_ready_work_units: 0
              pending_held_work_units: 0
              failed_work_units: 0
          sessions_truncated: false
    SessionQueueStatus:
      type: object
      properties:
        session_id:
          type: string
        total_work_units:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: Completed + in progress + pending
        completed_work_units:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: Completed and not yet cleaned up
        in_progress_work_units:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: Every unfinished item of a unit that a worker holds
        pending_work_units:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: Stalled + ready
        pending_stalled_work_units:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: Held by the token gate
        pending_ready_work_units:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: Past the gate
        pending_held_work_units:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: The part of ready that cannot be claimed yet
        failed_work_units:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: Finally failed; not part of the total
      required:
        - session_id
        - total_work_units
        - completed_work_units
        - in_progress_work_units
        - pending_work_units
        - pending_stalled_work_units
        - pending_ready_work_units
        - pending_held_work_units
        - failed_work_units
    ModelTrouble:
      type: object
      properties:
        task_type:
          type: string
        model:
          type: string
        state:
          type: string
          enum:
            - slow
            - out
            - fallback
          description: "slow: asked, and silent for 20 seconds or more. fallback: out, and the fallback model answers"
        since:
          type: string
          format: date-time
          description: When it was first asked without answering
        error:
          type: string
      required:
        - task_type
        - model
        - state
        - since
        - error
    QueueHistory:
      type: object
      properties:
        step_seconds:
          type: number
        steps:
          type: array
          items:
            type: object
            properties:
              at:
                type: string
                format: date-time
                description: When the step ends
              unfinished:
                type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
                description: Items that were unfinished then
              completed:
                type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
                description: Items that completed during it
            required:
              - at
              - unfinished
              - completed
          description: Oldest first; the last ends now
      required:
        - step_seconds
        - steps
    WorkUnitPage:
      type: object
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/WorkUnit"
        total:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        current_page:
          type: string
        current_page_backwards:
          type: string
        previous_page:
          type:
            - string
            - "null"
        next_page:
          type:
            - string
            - "null"
        representation_batch_max_tokens:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        flush_enabled:
          type: boolean
      required:
        - items
        - total
        - current_page
        - current_page_backwards
        - previous_page
        - next_page
        - representation_batch_max_tokens
        - flush_enabled
    WorkUnit:
      type: object
      properties:
        work_unit_key:
          type: string
        task_type:
          type: string
        session_id:
          type:
            - string
            - "null"
        session_name:
          description: The same as session_id
          type:
            - string
            - "null"
        observer:
          type:
            - string
            - "null"
        observed:
          type:
            - string
            - "null"
        pending_items:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: Unfinished items, those of a running batch included
        pending_tokens:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        tokens_until_threshold:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: 0 once the gate is open
        hit_threshold:
          type: boolean
          description: "Whether the gate is open: by tokens, by age or by a flush"
        in_progress:
          type: boolean
        oldest_item_at:
          type: string
          format: date-time
        newest_item_at:
          type: string
          format: date-time
        waiting_reason:
          anyOf:
            - $ref: "#/components/schemas/WaitingReason"
            - type: "null"
          description: Null when it runs or waits only for a free worker, unless its model is slow or out
        ready_at:
          anyOf:
            - type: string
              format: date-time
            - type: "null"
          description: When the wait ends by itself; null if there is no wait, or no such time
        attempts:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: Failed attempts of the first item
        last_error:
          type:
            - string
            - "null"
      required:
        - work_unit_key
        - task_type
        - session_id
        - session_name
        - observer
        - observed
        - pending_items
        - pending_tokens
        - tokens_until_threshold
        - hit_threshold
        - in_progress
        - oldest_item_at
        - newest_item_at
        - waiting_reason
        - ready_at
        - attempts
        - last_error
      examples:
        - work_unit_key: representation:demo:chat:mira
          task_type: representation
          session_id: chat
          session_name: chat
          observer: mira
          observed: mira
          pending_items: 1
          pending_tokens: 6
          tokens_until_threshold: 1018
          hit_threshold: false
          in_progress: false
          oldest_item_at: 2026-01-02T03:04:05.000Z
          newest_item_at: 2026-01-02T03:04:05.000Z
          waiting_reason: below_threshold
          ready_at: 2026-01-02T03:34:05.000Z
          attempts: 0
          last_error: null
    FlushResult:
      type: object
      properties:
        work_units:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: Matching units with unfinished items
        items:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: Their unfinished items
        released_items:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: Those of the items that the gate had been holding
      required:
        - work_units
        - items
        - released_items
      examples:
        - work_units: 1
          items: 1
          released_items: 1
    PauseList:
      type: object
      properties:
        pauses:
          type: array
          items:
            $ref: "#/components/schemas/Pause"
          description: Those now in force
      required:
        - pauses
    Pause:
      type: object
      properties:
        session_id:
          type:
            - string
            - "null"
        observer_id:
          type:
            - string
            - "null"
        sender_id:
          type:
            - string
            - "null"
        task_type:
          type:
            - string
            - "null"
        work_unit_key:
          type:
            - string
            - "null"
        created_at:
          type: string
          format: date-time
      required:
        - session_id
        - observer_id
        - sender_id
        - task_type
        - work_unit_key
        - created_at
    OperationPage:
      type: object
      properties:
        total:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        limit:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        offset:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        operations:
          type: array
          items:
            $ref: "#/components/schemas/Operation"
        next_cursor:
          type:
            - string
            - "null"
      required:
        - total
        - limit
        - offset
        - operations
        - next_cursor
    Operation:
      type: object
      properties:
        id:
          type: string
        task_type:
          type: string
        status:
          $ref: "#/components/schemas/OperationStatus"
        parent_id:
          type:
            - string
            - "null"
        work_unit_key:
          description: Null for a parent
          type:
            - string
            - "null"
        session_id:
          type:
            - string
            - "null"
        items_count:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: 1 for a queue item; for a parent its children, or an import's rows
        waiting_reason:
          anyOf:
            - $ref: "#/components/schemas/WaitingReason"
            - type: "null"
          description: Why the unit of a pending item waits
        error_message:
          type:
            - string
            - "null"
        retry_count:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: Failed attempts since it was queued or retried
        next_retry_at:
          anyOf:
            - type: string
              format: date-time
            - type: "null"
          description: The end of its backoff, or its scheduled time
        progress:
          anyOf:
            - $ref: "#/components/schemas/OperationProgress"
            - type: "null"
        result_metadata:
          description: What the work returned; null if nothing
        task_payload:
          description: Null unless include_payload is true
        created_at:
          type: string
          format: date-time
        updated_at:
          type: string
          format: date-time
        completed_at:
          anyOf:
            - type: string
              format: date-time
            - type: "null"
          description: When it completed, failed or was cancelled
      required:
        - id
        - task_type
        - status
        - parent_id
        - work_unit_key
        - session_id
        - items_count
        - waiting_reason
        - error_message
        - retry_count
        - next_retry_at
        - progress
        - result_metadata
        - task_payload
        - created_at
        - updated_at
        - completed_at
      description: One queue item, or a parent of several.
    OperationProgress:
      type: object
      properties:
        stage:
          type: string
        at:
          type: string
          format: date-time
        processed:
          type: number
        total:
          type: number
        detail:
          type: object
          propertyNames:
            type: string
          additionalProperties:
            type: number
      required:
        - stage
        - at
    BulkResult:
      type: object
      properties:
        count:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: The items changed
      required:
        - count
    TaskTypeList:
      type: object
      properties:
        task_types:
          type: array
          items:
            $ref: "#/components/schemas/TaskType"
      required:
        - task_types
    TaskType:
      type: object
      properties:
        name:
          type: string
        max_attempts:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        lease_seconds:
          type: number
        on_failure:
          $ref: "#/components/schemas/OnFailure"
        threshold:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        max_age_seconds:
          type: number
        batch_items:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
      required:
        - name
        - max_attempts
        - lease_seconds
        - on_failure
        - threshold
        - max_age_seconds
        - batch_items
    AcceptedTasks:
      type: object
      properties:
        operation_id:
          description: The task, or the parent of several. Null if all are duplicates that share no parent.
          type:
            - string
            - "null"
        tasks:
          type: array
          items:
            $ref: "#/components/schemas/AcceptedTask"
      required:
        - operation_id
        - tasks
    AcceptedTask:
      type: object
      properties:
        operation_id:
          type: string
        duplicate:
          type: boolean
          description: The id is that of earlier work
      required:
        - operation_id
        - duplicate
    LeaseList:
      type: object
      properties:
        leases:
          type: array
          items:
            $ref: "#/components/schemas/Lease"
      required:
        - leases
    Lease:
      type: object
      properties:
        lease_id:
          type: string
        lease_seconds:
          type: number
          description: The lease ends this long from now, unless a heartbeat comes first
        type:
          type: string
        key:
          type: string
        session_id:
          type:
            - string
            - "null"
        tasks:
          type: array
          items:
            $ref: "#/components/schemas/LeasedTask"
          description: Oldest first. They complete or fail together.
      required:
        - lease_id
        - lease_seconds
        - type
        - key
        - session_id
        - tasks
    LeasedTask:
      type: object
      properties:
        operation_id:
          type: string
        payload: {}
        weight:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        retry_count:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: Failed attempts so far
        progress:
          anyOf:
            - type: object
              properties:
                stage:
                  type: string
                processed:
                  type: number
                total:
                  type: number
                detail:
                  type: object
                  propertyNames:
                    type: string
                  additionalProperties:
                    type: number
              required:
                - stage
            - type: "null"
          description: As an earlier attempt left it
      required:
        - operation_id
        - payload
        - weight
        - retry_count
        - progress
    LeaseRenewal:
      type: object
      properties:
        lease_seconds:
          type: number
          description: The lease ends this long from now, unless a heartbeat comes first
      required:
        - lease_seconds
    ImportPreview:
      type: object
      properties:
        format:
          type: string
          description: For an archive, that of each kind of entry, with commas between
        rows:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        messages:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        conclusions:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        present:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: Messages that the workspace has or had already, and that would be skipped
        undated:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: Messages without a time, which would get that of the import
        rejected:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        left_out:
          type: object
          propertyNames:
            type: string
          additionalProperties:
            type: integer
            minimum: -9007199254740991
            maximum: 9007199254740991
          description: What is nobody's words, by kind
        ignored_fields:
          type: array
          items:
            type: string
        ignored_files:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: An archive's files that hold no chat
        sessions:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
          description: Counted up to 200,000, as are peers
        peers:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        first_at:
          anyOf:
            - type: string
              format: date-time
            - type: "null"
        last_at:
          anyOf:
            - type: string
              format: date-time
            - type: "null"
        first_sessions:
          type: array
          items:
            $ref: "#/components/schemas/ImportParty"
        first_peers:
          type: array
          items:
            $ref: "#/components/schemas/ImportParty"
        unobserved_peers:
          type: array
          items:
            type: string
          description: The assistants and bots among the first peers
        first_rows:
          type: array
          items:
            type: object
            properties:
              session_id:
                type:
                  - string
                  - "null"
              peer_id:
                type: string
              created_at:
                anyOf:
                  - type: string
                    format: date-time
                  - type: "null"
              content:
                type: string
            required:
              - session_id
              - peer_id
              - created_at
              - content
        rejections:
          type: array
          items:
            type: object
            properties:
              file:
                type: string
              line:
                type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
              row:
                type: integer
                minimum: -9007199254740991
                maximum: 9007199254740991
              reason:
                type: string
            required:
              - line
              - row
              - reason
        estimate:
          type: object
          properties:
            model_calls:
              type: integer
              minimum: -9007199254740991
              maximum: 9007199254740991
            prompt_tokens:
              type: integer
              minimum: -9007199254740991
              maximum: 9007199254740991
            message_tokens:
              type: integer
              minimum: -9007199254740991
              maximum: 9007199254740991
          required:
            - model_calls
            - prompt_tokens
            - message_tokens
          description: What a model would get for the new messages' facts and summaries. Dreams and wiki pages add to it.
      required:
        - format
        - rows
        - messages
        - conclusions
        - present
        - undated
        - rejected
        - left_out
        - ignored_fields
        - ignored_files
        - sessions
        - peers
        - first_at
        - last_at
        - first_sessions
        - first_peers
        - unobserved_peers
        - first_rows
        - rejections
        - estimate
    ImportParty:
      type: object
      properties:
        id:
          type: string
        name:
          type:
            - string
            - "null"
        rows:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
      required:
        - id
        - name
        - rows
    SavedWebhook:
      type: object
      properties:
        id:
          type: string
        workspace_id:
          type: string
        url:
          type: string
        event_types:
          type: array
          items:
            type: string
        created_at:
          type: string
          format: date-time
        disabled_at:
          anyOf:
            - type: string
              format: date-time
            - type: "null"
          description: When it answered 410. It gets no events until its URL is posted again.
        secret:
          description: Signs its deliveries. Only in the 201 reply.
          type: string
      required:
        - id
        - workspace_id
        - url
        - event_types
        - created_at
        - disabled_at
    WebhookPage:
      type: object
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/Webhook"
        total:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        page:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        size:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
        pages:
          type: integer
          minimum: -9007199254740991
          maximum: 9007199254740991
      required:
        - items
        - total
        - page
        - size
        - pages
    Webhook:
      type: object
      properties:
        id:
          type: string
        workspace_id:
          type: string
        url:
          type: string
        event_types:
          type: array
          items:
            type: string
        created_at:
          type: string
          format: date-time
        disabled_at:
          anyOf:
            - type: string
              format: date-time
            - type: "null"
          description: When it answered 410. It gets no events until its URL is posted again.
      required:
        - id
        - workspace_id
        - url
        - event_types
        - created_at
        - disabled_at
    LifecyclePage:
      type: object
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/LifecycleEvent"
        next_cursor:
          description: Null on the last page
          type:
            - string
            - "null"
        last_id:
          type: string
          description: The end of the log when this page was read. A stream can go on from it
        gap:
          anyOf:
            - type: string
              enum:
                - expired
                - ahead
            - type: "null"
          description: Set if the cursor is older than the log's retention, or beyond its end
      required:
        - items
        - next_cursor
        - last_id
        - gap
    LifecycleEvent:
      type: object
      properties:
        id:
          type: string
          description: A whole number that grows in the order of the log
        type:
          $ref: "#/components/schemas/EventType"
        workspace_id:
          type: string
        session_id:
          type:
            - string
            - "null"
        peer_ids:
          type: array
          items:
            type: string
        operation_ids:
          type: array
          items:
            type: string
        created_at:
          type: string
          format: date-time
        data:
          type: object
          propertyNames:
            type: string
          additionalProperties: {}
          description: Ids and counts, by type. Never the text of a message
      required:
        - id
        - type
        - workspace_id
        - session_id
        - peer_ids
        - operation_ids
        - created_at
        - data
    Key:
      type: object
      properties:
        key:
          type: string
      required:
        - key
    Health:
      type: object
      properties:
        status:
          type: string
          const: ok
      required:
        - status
    Readiness:
      type: object
      properties:
        status:
          type: string
          const: ready
      required:
        - status
  securitySchemes:
    key:
      type: http
      scheme: bearer
      bearerFormat: JWT
      description: A key from `weir key` or POST /v3/keys, needed when AUTH_USE_AUTH is true. Each operation's 401 says which
        keys it takes.
