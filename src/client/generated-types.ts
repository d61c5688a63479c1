// Made from openapi.yaml by `npm run generate`. Do not edit.
type Bytes = Blob | ReadableStream<Uint8Array>;
export interface paths {
    "/v3/workspaces": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Get or create a workspace
         * @description An existing workspace is left as it is.
         */
        post: operations["getOrCreateWorkspace"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        /**
         * Update a workspace
         * @description Metadata is replaced, and configuration merged by top-level key. A missing workspace is created.
         */
        put: operations["updateWorkspace"];
        post?: never;
        /**
         * Delete a workspace
         * @description Everything in it is erased, and then its id is free again. Until then writes to it answer 404.
         */
        delete: operations["deleteWorkspace"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/peers": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Get or create a peer
         * @description Each field that is given replaces the stored one.
         */
        post: operations["getOrCreatePeer"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/peers/{peer_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        /**
         * Update a peer
         * @description Each field that is given replaces the stored one. A missing peer is created.
         */
        put: operations["updatePeer"];
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/sessions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Get or create a session
         * @description An existing session is updated as by PUT, and gains the peers.
         */
        post: operations["getOrCreateSession"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/sessions/{session_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        /**
         * Update a session
         * @description Metadata is replaced, and configuration merged by top-level key. A missing session is created.
         */
        put: operations["updateSession"];
        post?: never;
        /**
         * Delete a session
         * @description Its queued work is withdrawn at once. Its messages and all that was derived from them follow, and then its id is free again. Until then it reads as an unknown session, and writes to it answer 404.
         */
        delete: operations["deleteSession"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/sessions/{session_id}/clone": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Copy a session under a new id
         * @description The copy has the metadata, configuration, members and messages. Nothing is derived from it again.
         */
        post: operations["cloneSession"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/list": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** List workspaces, oldest first */
        post: operations["listWorkspaces"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/peers/list": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** List peers, oldest first */
        post: operations["listPeers"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/sessions/list": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * List sessions, oldest first
         * @description Those that are being deleted are left out.
         */
        post: operations["listSessions"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/peers/{peer_id}/sessions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * List a peer's sessions, oldest first
         * @description Those that it has left, and those that are being deleted, are left out.
         */
        post: operations["listPeerSessions"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/sessions/{session_id}/peers": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List a session's members */
        get: operations["listSessionPeers"];
        /** Replace the members and their configuration */
        put: operations["setSessionPeers"];
        /**
         * Add members
         * @description Current members keep their configuration. Missing peers and a missing session are created.
         */
        post: operations["addSessionPeers"];
        /** Remove members */
        delete: operations["removeSessionPeers"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/sessions/{session_id}/peers/{peer_id}/config": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get a member's configuration
         * @description A peer that has been removed still has one.
         */
        get: operations["getSessionPeerConfig"];
        /**
         * Change a member's configuration
         * @description Null leaves a value as it is. A peer that has never been a member joins; one that was removed stays out.
         */
        put: operations["setSessionPeerConfig"];
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/sessions/{session_id}/messages": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Add messages
         * @description The messages and their queue items are committed together before the reply: all or none. A missing workspace, session or peer is created, and senders become members. With `wait`, the reply's header Weir-Stage names the stage reached. If that falls short, Weir-Wait-Reason says why, and Weir-Operation-Id names the operation concerned.
         */
        post: operations["createMessages"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/sessions/{session_id}/messages/list": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * List a session's messages
         * @description In the order accepted, whatever their created_at says.
         */
        post: operations["listMessages"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/sessions/{session_id}/messages/{message_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get a message */
        get: operations["getMessage"];
        /**
         * Replace a message's metadata
         * @description Nothing else of a message can be changed: delete it and post it again.
         */
        put: operations["updateMessage"];
        post?: never;
        /**
         * Delete a message
         * @description It is gone from all reads at once, and so is what rested on it. Summaries and cards are then made again. The operation completes once it has left the stored exports too.
         */
        delete: operations["deleteMessage"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/usage": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Count model calls and tokens
         * @description Covers the last `days` UTC days, today included. The built-in deriver makes no calls.
         */
        get: operations["getUsage"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/sessions/{session_id}/messages/upload": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Add a file's text as messages
         * @description Long text is cut into several messages, which are stored together: all or none.
         */
        post: operations["uploadMessages"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/conclusions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Add conclusions
         * @description All or none are stored, as explicit conclusions, and without looking for duplicates.
         */
        post: operations["createConclusions"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/conclusions/list": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * List conclusions, newest first
         * @description Superseded ones are left out unless the filter names id, superseded_by or source_ids.
         */
        post: operations["listConclusions"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/conclusions/{conclusion_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get a conclusion, current or superseded */
        get: operations["getConclusion"];
        /**
         * Correct a conclusion
         * @description The correction is a new conclusion, which supersedes the old one. Only a later message can bring that back.
         */
        put: operations["correctConclusion"];
        post?: never;
        /**
         * Delete a conclusion
         * @description The duplicates that were merged into it, and the inferences drawn from it, are deleted too. What it had outdated is current again. It leaves summaries, cards and stored exports, and only a later message can bring it back.
         */
        delete: operations["deleteConclusion"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/conclusions/{conclusion_id}/sources": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the messages that a conclusion rests on, newest first */
        get: operations["listConclusionSources"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/sessions/{session_id}/summaries": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get a session's summaries */
        get: operations["getSessionSummaries"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/peers/{peer_id}/card": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get a peer card */
        get: operations["getPeerCard"];
        /**
         * Replace a peer card
         * @description Missing peers are created.
         */
        put: operations["setPeerCard"];
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/schedule_dream": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Queue a dream now
         * @description Skips the thresholds of the automatic trigger. A dream of the same type and peers that already waits takes this request in. Where dream.enabled or reasoning.enabled is false, the dream is queued and then skipped.
         */
        post: operations["scheduleDream"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/search": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Search a workspace's messages
         * @description By words and meaning, best first. A query about nothing that is stored gives no result. The filter peer_perspective keeps the messages that were written while that peer was a member. The header Weir-Search-Mode is `hybrid` if meaning played a part, and otherwise `words`.
         */
        post: operations["searchWorkspace"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/peers/{peer_id}/search": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Search the messages that a peer wrote
         * @description By words and meaning, best first. A query about nothing that is stored gives no result. The filter peer_perspective keeps the messages that were written while that peer was a member. The header Weir-Search-Mode is `hybrid` if meaning played a part, and otherwise `words`.
         */
        post: operations["searchPeer"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/sessions/{session_id}/search": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Search a session's messages
         * @description By words and meaning, best first. A query about nothing that is stored gives no result. The filter peer_perspective keeps the messages that were written while that peer was a member. The header Weir-Search-Mode is `hybrid` if meaning played a part, and otherwise `words`.
         */
        post: operations["searchSession"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/search/status": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Tell whether search is by meaning, and if not, why
         * @description Queue status with task_type=weir.embed counts the texts that wait for their vectors.
         */
        get: operations["getSearchStatus"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/conclusions/query": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Search conclusions
         * @description By words and meaning, best first. With embeddings and without `distance`, the reply has `top_k` conclusions whatever the query. The filters must name observer_id and observed_id. The header Weir-Search-Mode is `hybrid` if meaning played a part, and otherwise `words`.
         */
        post: operations["queryConclusions"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/peers/{peer_id}/recall": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Get what a peer remembers about a question, for a prompt
         * @description The best conclusions, messages and wiki pages within a token budget. Secrets are masked, what was taken back is left out, and what has been outdated comes after the conclusion that outdates it.
         */
        post: operations["recall"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/peers/{peer_id}/representation": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Get what a peer knows of itself or of another, as text */
        post: operations["getRepresentation"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/peers/{peer_id}/context": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get a representation and a card together */
        get: operations["getPeerContext"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/sessions/{session_id}/context": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get a session's context within a token budget
         * @description It ends with the newest messages, whether or not the summary covers them. Card, representation, summary and messages share a tight budget as 1:2:2:3, and what one does not need goes to the others. Of a summary that is too large for its share, and of a last message that is larger than the budget, the end is kept.
         */
        get: operations["getSessionContext"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/peers/{peer_id}/entities/list": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * List the entities in a peer's conclusions, the most mentioned first
         * @description They follow the conclusions in the background, as the task type weir.graph.
         */
        post: operations["listEntities"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/entities/{entity_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get an entity with its neighbours and a page of its conclusions, newest first */
        get: operations["getEntity"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/entities/{entity_id}/merge": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Join another entity into this one
         * @description Both must belong to one pair. The other is deleted, and its names mean this one from then on.
         */
        post: operations["mergeEntities"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/conclusions/{conclusion_id}/related": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get the pair's current conclusions that are related to one by entity, time and meaning */
        get: operations["getRelatedConclusions"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/wiki/list": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * List wiki pages, oldest first
         * @description Filters: id, kind, title, observer_id, observed_id, entity_id, created_at and refreshed_at.
         */
        post: operations["listWikiPages"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/wiki/compile": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Give each peer and each prominent entity a page
         * @description Compiled pages that exist keep their schedule, and are refreshed if they are stale.
         */
        post: operations["compileWiki"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/wiki/lint": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Find stale, orphaned and contradictory pages, and gaps */
        post: operations["lintWiki"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/wiki/{page_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get a wiki page */
        get: operations["getWikiPage"];
        /** Define a wiki page, and queue its refresh */
        put: operations["defineWikiPage"];
        post?: never;
        /** Delete a wiki page with its revisions */
        delete: operations["deleteWikiPage"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/wiki/{page_id}/revisions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List a page's revisions, newest first
         * @description The last 20 are kept, without the statements that rested on something deleted.
         */
        get: operations["listWikiRevisions"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/wiki/{page_id}/refresh": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Refresh a page now
         * @description With nothing new it makes no model call and no revision.
         */
        post: operations["refreshWikiPage"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/peers/{peer_id}/chat": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Answer a question from what a peer remembers
         * @description Without a model the answer quotes the best evidence, and says so. With `stream`, each event's data is `{"delta": {"content": …}, "done": false}`, and the last is the Answer without `content`, with `"done": true`. A stream that breaks gets `{"error": …, "done": false}`, and its connection is cut.
         */
        post: operations["chatWithPeer"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/chat": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Answer a question from all of a workspace's memory
         * @description Without a model the answer quotes the best evidence, and says so. With `stream`, each event's data is `{"delta": {"content": …}, "done": false}`, and the last is the Answer without `content`, with `"done": true`. A stream that breaks gets `{"error": …, "done": false}`, and its connection is cut.
         */
        post: operations["chatWithWorkspace"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/queue/status": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Count queue items by state
         * @description Each filter narrows the result. Unknown ids give zeros.
         */
        get: operations["getQueueStatus"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/queue/history": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Count unfinished and completed items over the last hours
         * @description Cuts the last `seconds` into 120 steps. It is worked out from the items that are kept, so erased work is missing. It goes back no further than their retention, nor than the newest 100,000 arrivals or endings.
         */
        get: operations["getQueueHistory"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/queue/work-units": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List the units that have unfinished items
         * @description Ordered by when each unit last went from empty to non-empty. Send next_page or previous_page back as cursor, with the same filters. A unit that is unfinished for a whole walk appears exactly once.
         */
        get: operations["listWorkUnits"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/queue/flush": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Let what is pending now through the token gate
         * @description Items that arrive later wait as usual. The reply does not wait for the work to be done.
         */
        post: operations["flushQueue"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/queue/pause": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Stop work from being claimed
         * @description Also holds for units that are made later. Running batches finish, and messages are still accepted. Erasures and webhook deliveries are held only when task_type or work_unit_key names them.
         */
        post: operations["pauseQueue"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/queue/resume": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Lift pauses
         * @description Lifts every pause that is as narrow as the selection or narrower. With no fields, all of them.
         */
        post: operations["resumeQueue"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/queue/pauses": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the pauses in force */
        get: operations["listPauses"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/operations": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List operations, newest first
         * @description Of every task type. Send next_cursor back as cursor, with the same filters.
         */
        get: operations["listOperations"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/operations/{operation_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get an operation */
        get: operations["getOperation"];
        put?: never;
        post?: never;
        /**
         * Cancel an operation
         * @description On a parent it cancels the unfinished children. What has completed stays.
         */
        delete: operations["cancelOperation"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/operations/{operation_id}/retry": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Retry a failed or cancelled operation
         * @description It goes to the front of its unit with fresh attempts. On a parent, so do its failed and cancelled children.
         */
        post: operations["retryOperation"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/operations/retry": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Retry all failed work that matches */
        post: operations["retryFailedOperations"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/operations/discard": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Delete all failed work that matches
         * @description A unit that such a failure blocked moves on. Failed erasures stay.
         */
        post: operations["discardFailedOperations"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/queue/rederive": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Derive stored messages again
         * @description Queues the chosen messages again, past the gate and under today's configuration. Each batch replaces the conclusions drawn from its messages, and summaries are made anew.
         */
        post: operations["rederiveQueue"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/task-types": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List the workspace's task types */
        get: operations["listTaskTypes"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/task-types/{type}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        /**
         * Declare a task type, or replace its definition
         * @description A change also applies to tasks that already wait.
         */
        put: operations["putTaskType"];
        post?: never;
        /** Delete a task type and its finished operations */
        delete: operations["deleteTaskType"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/tasks": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Enqueue one task or several
         * @description All are accepted or none. The type is one of the workspace's, or one of your in-process types.
         */
        post: operations["enqueueTasks"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/tasks/claim": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Lease tasks that are ready
         * @description Each lease is the next batch of one key. The list is empty if nothing became ready in time.
         */
        post: operations["claimTasks"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/tasks/{lease_id}/heartbeat": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** Renew a lease, and report progress */
        post: operations["heartbeatLease"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/tasks/{lease_id}/complete": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Complete a lease's tasks
         * @description The result becomes each operation's result_metadata.
         */
        post: operations["completeLease"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/tasks/{lease_id}/fail": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Fail a lease's tasks
         * @description A batch of several is halved until the bad task fails alone. Only then do attempts count.
         */
        post: operations["failLease"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/imports": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Import chat history, an export or a document
         * @description The file is the request body, or a form's `file`: a chat app's export, a table of messages, an export of Weir's or a document, zipped or gzipped if you like. It is checked as it arrives, and stored in the background. The operation's `result_metadata` counts `rows`, `messages`, `skipped` and `rejected`, and lists the first `rejections`, each with `line` and `reason`.
         */
        post: operations["createImport"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/imports/preview": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * See what an import would do
         * @description A dry run. It takes the same file and options as an import, reads all of it, and stores nothing.
         */
        post: operations["previewImport"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/imports/{operation_id}/rejections": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Download an import's bad rows
         * @description One JSON line, with `line`, `row` and `reason`, for each row that has been rejected so far.
         */
        get: operations["listImportRejections"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/exports": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Export the workspace or a session
         * @description Once the operation has completed, its id downloads the file.
         */
        post: operations["createExport"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/exports/{operation_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Download an export */
        get: operations["downloadExport"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/erasures": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Erase a peer, a session or the whole workspace
         * @description Removes its messages, its queued work and all that was derived from them. A workspace goes with its active sessions. Asking again while it is under way gives the same operation, and retries it if it has failed.
         */
        post: operations["createErasure"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/webhooks": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** List webhook endpoints */
        get: operations["listWebhooks"];
        put?: never;
        /**
         * Add a webhook endpoint
         * @description It gets the events that happen from now on. For a known URL, the fields given replace those stored, and a disabled endpoint is enabled again.
         */
        post: operations["getOrCreateWebhook"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/webhooks/test": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Send a test.event to every endpoint */
        get: operations["testWebhooks"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/webhooks/{endpoint_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /** Delete a webhook endpoint and its deliveries */
        delete: operations["deleteWebhook"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/webhooks/{endpoint_id}/deliveries": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List an endpoint's deliveries, newest first
         * @description Each is an operation, which can be retried or cancelled. Here task_payload always holds its event.
         */
        get: operations["listWebhookDeliveries"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/lifecycle": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List lifecycle events
         * @description Oldest first. Send next_cursor back as cursor, with the same filters.
         */
        get: operations["listEvents"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/lifecycle/stream": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Follow lifecycle events
         * @description Server-sent events, each with `id`, its type as `event` and a LifecycleEvent as `data`. Without a resume point the stream begins now. An event `gap` says that the resume point has expired, or lies beyond the log.
         */
        get: operations["streamEvents"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/keys": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Make a key for a workspace, a peer or a session
         * @description Keys are not stored, and cannot be revoked one by one. With both ids, the key is the session's.
         */
        post: operations["createKey"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/health": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Check that the process is alive
         * @description Needs no database.
         */
        get: operations["getHealth"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/ready": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Check that the process can do its work
         * @description 503 until the database is migrated, while it is read-only or does not answer within a second, and during shutdown.
         */
        get: operations["getReadiness"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/metrics": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Get metrics for Prometheus
         * @description While the database is down it still answers, without the queue's gauges.
         */
        get: operations["getMetrics"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v3/workspaces/{workspace_id}/mcp": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Use memory from an agent, by the Model Context Protocol
         * @description MCP's Streamable HTTP transport, without protocol sessions. Each tool calls the other routes with this request's key, and what they refuse comes back as a tool's error.
         */
        post: operations["callMcp"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/openapi.json": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** Get this description */
        get: operations["getOpenApi"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
}
export type webhooks = Record<string, never>;
export interface components {
    schemas: {
        /**
         * @example {
         *       "id": "demo"
         *     }
         */
        WorkspaceCreate: {
            id: string;
            metadata?: {
                [key: string]: unknown;
            } | null;
            configuration?: components["schemas"]["Configuration"] | null;
        };
        Configuration: {
            reasoning?: components["schemas"]["ReasoningConfiguration"] | null;
            summary?: components["schemas"]["SummaryConfiguration"] | null;
            dream?: components["schemas"]["DreamConfiguration"] | null;
            peer_card?: components["schemas"]["PeerCardConfiguration"] | null;
            limits?: components["schemas"]["Limits"] | null;
            /** @description False lets secrets into memory and prompts. Read from a workspace only */
            masking?: components["schemas"]["Toggle"] | null;
            /** @deprecated */
            deriver?: components["schemas"]["Toggle"] | null;
            /** @deprecated */
            skip_deriver?: boolean | null;
        } & {
            [key: string]: unknown;
        };
        ReasoningConfiguration: {
            enabled?: boolean | null;
            /** @description Extra guidance for the model, at most 2,000 tokens by default */
            custom_instructions?: string | null;
        };
        SummaryConfiguration: {
            enabled?: boolean | null;
            messages_per_short_summary?: number | null;
            messages_per_long_summary?: number | null;
            /** @description Takes the place of reasoning.custom_instructions for this task */
            custom_instructions?: string | null;
        };
        DreamConfiguration: {
            enabled?: boolean | null;
            /** @description Takes the place of reasoning.custom_instructions for this task */
            custom_instructions?: string | null;
        };
        PeerCardConfiguration: {
            use?: boolean | null;
            create?: boolean | null;
            /** @description Takes the place of reasoning.custom_instructions for this task */
            custom_instructions?: string | null;
        };
        /** @description Read from a workspace only */
        Limits: {
            /** @description Model tokens per UTC day; 0 allows none */
            daily_tokens?: number | null;
            /** @description The lag, in ready items, above which `lagging` fires; 0 is never */
            lag_threshold?: number | null;
            /** @description The backlog, in items, at which ingestion answers 429. It can only lower the server's limit; 0 leaves that */
            max_backlog?: number | null;
        };
        Toggle: {
            enabled?: boolean | null;
        };
        /**
         * @example {
         *       "metadata": {
         *         "plan": "trial"
         *       },
         *       "configuration": {
         *         "summary": {
         *           "enabled": true
         *         }
         *       }
         *     }
         */
        WorkspaceUpdate: {
            metadata?: {
                [key: string]: unknown;
            } | null;
            configuration?: components["schemas"]["Configuration"] | null;
        };
        /**
         * @example {
         *       "id": "mira",
         *       "configuration": {
         *         "observe_me": true
         *       }
         *     }
         */
        PeerCreate: {
            id: string;
            metadata?: {
                [key: string]: unknown;
            } | null;
            configuration?: components["schemas"]["PeerConfiguration"] | null;
        };
        PeerConfiguration: {
            observe_me?: boolean | null;
        } & {
            [key: string]: unknown;
        };
        /**
         * @example {
         *       "metadata": {
         *         "language": "en"
         *       }
         *     }
         */
        PeerUpdate: {
            metadata?: {
                [key: string]: unknown;
            } | null;
            configuration?: components["schemas"]["PeerConfiguration"] | null;
        };
        /**
         * @example {
         *       "id": "chat",
         *       "peers": {
         *         "mira": {},
         *         "guide": {
         *           "observe_me": false
         *         }
         *       }
         *     }
         */
        SessionCreate: {
            id: string;
            metadata?: {
                [key: string]: unknown;
            } | null;
            configuration?: components["schemas"]["Configuration"] | null;
            peers?: components["schemas"]["PeerMap"] | null;
            /** @description Scopes are not supported, and are refused */
            scopes?: unknown[] | null;
        };
        /**
         * @description Peer ids, each with its configuration in this session
         * @example {
         *       "mira": {},
         *       "guide": {
         *         "observe_me": false,
         *         "observe_others": true
         *       }
         *     }
         */
        PeerMap: {
            [key: string]: components["schemas"]["MemberUpdate"];
        };
        /**
         * @example {
         *       "observe_others": true
         *     }
         */
        MemberUpdate: {
            observe_me?: boolean | null;
            observe_others?: boolean | null;
        };
        /**
         * @example {
         *       "metadata": {
         *         "topic": "travel"
         *       }
         *     }
         */
        SessionUpdate: {
            metadata?: {
                [key: string]: unknown;
            } | null;
            configuration?: components["schemas"]["Configuration"] | null;
        };
        /**
         * @example {
         *       "filters": {
         *         "created_at": {
         *           "gte": "2026-01-01"
         *         }
         *       }
         *     }
         */
        ListOptions: {
            /** @description Fields to match. Siblings are ANDed; AND, OR and NOT take arrays of filters. Operators: eq, ne, gt, gte, lt, lte, in, nin, contains, icontains, each also with a leading $. */
            filters?: {
                [key: string]: unknown;
            } | null;
            /** @description Scopes are not supported, and are refused */
            scope?: null;
            /** @description Scopes are not supported, and are refused */
            kind?: null;
        };
        /**
         * @example {
         *       "messages": [
         *         {
         *           "peer_id": "mira",
         *           "content": "I live in Ghent."
         *         }
         *       ]
         *     }
         */
        MessageBatchCreate: {
            messages: components["schemas"]["MessageCreate"][];
        };
        MessageCreate: {
            /** @description At most 25,000 characters by default */
            content: string;
            peer_id: string;
            metadata?: {
                [key: string]: unknown;
            } | null;
            configuration?: components["schemas"]["MessageConfiguration"] | null;
            /** @description Give the sender's offset, by which words such as "tomorrow" are dated */
            created_at?: (string | number) | null;
        };
        MessageConfiguration: {
            reasoning?: components["schemas"]["ReasoningConfiguration"] | null;
        };
        /**
         * @example {
         *       "metadata": {
         *         "starred": true
         *       }
         *     }
         */
        MessageUpdate: {
            metadata?: {
                [key: string]: unknown;
            } | null;
            /** @description Refused unless it is what the message has */
            content?: string | null;
            /** @description Refused unless it is what the message has */
            peer_id?: string | null;
            /** @description Refused unless it is what the message has */
            created_at?: (string | number) | null;
        };
        MessageUpload: {
            /**
             * Format: binary
             * @description Text, Markdown, JSON, HTML, mail, VTT, SRT, PDF, DOCX, PPTX or XLSX
             */
            file: Bytes;
            peer_id: string;
            /** @description A JSON object, as text */
            metadata?: string;
            /** @description A message's configuration, as JSON text */
            configuration?: string;
            /** @description ISO 8601, which without a zone is UTC, or Unix time */
            created_at?: string;
            /** @description The text's encoding, such as windows-1251. UTF-8, UTF-16, UTF-32 and Windows-1252 are told from the bytes */
            charset?: string;
        };
        /**
         * @example {
         *       "conclusions": [
         *         {
         *           "observer_id": "mira",
         *           "observed_id": "mira",
         *           "content": "Prefers trains to planes."
         *         }
         *       ]
         *     }
         */
        ConclusionBatchCreate: {
            conclusions: components["schemas"]["ConclusionCreate"][];
        };
        ConclusionCreate: {
            /** @description At most 8,192 tokens */
            content: string;
            observer_id: string;
            observed_id: string;
            session_id?: string | null;
        };
        ConclusionCorrection: {
            /** @description At most 8,192 tokens */
            content: string;
        };
        /**
         * @example {
         *       "peer_card": [
         *         "Lives in Ghent"
         *       ]
         *     }
         */
        PeerCardUpdate: {
            peer_card: string[];
        };
        /**
         * @example {
         *       "observer": "mira",
         *       "dream_type": "omni"
         *     }
         */
        DreamRequest: {
            observer: string;
            /** @description By default the observer */
            observed?: string | null;
            /**
             * @description omni tidies conclusions and rewrites the card; card_refresh only the card
             * @enum {string}
             */
            dream_type: "omni" | "card_refresh";
            /** @description Start from what was said in this session, under its configuration */
            session_id?: string | null;
            /** @description Forget the card, and make a new one from all conclusions */
            rebuild?: boolean | null;
        };
        /**
         * @example {
         *       "query": "Ghent",
         *       "limit": 10
         *     }
         */
        MessageSearch: {
            /** @description Plain text: keywords or a question */
            query: string;
            /** @description Fields to match. Siblings are ANDed; AND, OR and NOT take arrays of filters. Operators: eq, ne, gt, gte, lt, lte, in, nin, contains, icontains, each also with a leading $. */
            filters?: {
                [key: string]: unknown;
            } | null;
            /** @default 10 */
            limit?: number | null;
            /** @description With `words`, each result holds a word of the query */
            mode?: components["schemas"]["SearchMode"] | null;
            /** @description Scopes are not supported, and are refused */
            scope?: null;
        };
        /** @enum {string} */
        SearchMode: "hybrid" | "words";
        /**
         * @example {
         *       "query": "Ghent",
         *       "filters": {
         *         "observer_id": "mira",
         *         "observed_id": "mira"
         *       }
         *     }
         */
        ConclusionQuery: {
            /** @description Plain text: keywords or a question */
            query: string;
            /** @description Fields to match. Siblings are ANDed; AND, OR and NOT take arrays of filters. Operators: eq, ne, gt, gte, lt, lte, in, nin, contains, icontains, each also with a leading $. */
            filters?: {
                [key: string]: unknown;
            } | null;
            /** @default 10 */
            top_k?: number | null;
            distance?: number | null;
            /** @description With `words`, each result holds a word of the query */
            mode?: components["schemas"]["SearchMode"] | null;
            /** @description Scopes are not supported, and are refused */
            scope?: null;
        };
        /**
         * @example {
         *       "query": "Where do I live?",
         *       "tokens": 500
         *     }
         */
        RecallRequest: {
            /** @description Plain text: keywords or a question */
            query: string;
            /** @description Keeps to conclusions about this peer, and messages that it wrote */
            target?: string | null;
            session_id?: string | null;
            /** @description The budget for the items' contents; 2,000 by default */
            tokens?: number | null;
            /** @description With `words`, each result holds a word of the query */
            mode?: components["schemas"]["SearchMode"] | null;
        };
        /**
         * @example {
         *       "search_query": "Ghent",
         *       "max_conclusions": 25
         *     }
         */
        RepresentationOptions: {
            /** @description The observed peer; by default the observer itself */
            target?: string | null;
            session_id?: string | null;
            filters?: {
                session_id?: string | string[] | {
                    in: string[];
                };
            } | null;
            search_query?: string | null;
            /** @description How many conclusions the search may choose; by default a third of max_conclusions */
            search_top_k?: number | null;
            search_max_distance?: number | null;
            include_most_frequent?: boolean | null;
            /** @default 25 */
            max_conclusions?: number | null;
            /** @description Scopes are not supported, and are refused */
            scope?: null;
        };
        EntityListOptions: {
            /** @description The observed peer; by default the observer itself */
            target?: string | null;
            /** @description A part of a name or an alias */
            query?: string | null;
        };
        EntityMerge: {
            /** @description The entity that goes */
            entity_id: string;
        };
        WikiCompileOptions: {
            observer_id?: string | null;
            observed_id?: string | null;
            /** @description When a stale page refreshes: `on_change` (the default), at a cron expression's next time, or `manual` */
            refresh?: string | null;
            /** @description The cron expression's; UTC by default */
            time_zone?: string | null;
        };
        WikiLintOptions: {
            observer_id?: string | null;
            observed_id?: string | null;
            /** @description Refreshes stale pages, fills gaps, and deletes orphaned compiled pages */
            repair?: boolean | null;
            cursor?: string | null;
        };
        WikiPageDefinition: {
            title: string;
            /** @description The question that the page answers */
            query: string;
            observer_id: string;
            /** @description By default the observer itself */
            observed_id?: string | null;
            /** @description The page's size; 1000 by default */
            max_tokens?: number | null;
            /** @description When a stale page refreshes: `on_change` (the default), at a cron expression's next time, or `manual` */
            refresh?: string | null;
            /** @description The cron expression's; UTC by default */
            time_zone?: string | null;
        };
        PeerQuestion: {
            query: string;
            /** @description Keeps to what was said in this session, and adds its latest messages */
            session_id?: string | null;
            /** @description Only `session_id`: an id, a list of up to 1,000, or `{"in": [...]}` */
            filters?: {
                [key: string]: unknown;
            } | null;
            stream?: boolean | null;
            /** @description `minimal` and `low`, the default, cost one model call. The others may first search again 1, 2 or 4 times */
            reasoning_level?: components["schemas"]["ReasoningLevel"] | null;
            /** @description The JSON Schema of an object. `content` then holds such JSON as text */
            response_format?: {
                [key: string]: unknown;
            } | null;
            /** @description Adds `evidence`: the sources in the shape of Honcho's SDKs */
            include_evidence?: boolean | null;
            /** @description Weir has no scopes, so any gets 404 */
            scope?: (string | string[]) | null;
            /** @description The observed peer; by default the observer itself */
            target?: string | null;
        };
        /** @enum {string} */
        ReasoningLevel: "minimal" | "low" | "medium" | "high" | "max";
        WorkspaceQuestion: {
            query: string;
            /** @description Keeps to what was said in this session, and adds its latest messages */
            session_id?: string | null;
            /** @description Only `session_id`: an id, a list of up to 1,000, or `{"in": [...]}` */
            filters?: {
                [key: string]: unknown;
            } | null;
            stream?: boolean | null;
            /** @description `minimal` and `low`, the default, cost one model call. The others may first search again 1, 2 or 4 times */
            reasoning_level?: components["schemas"]["ReasoningLevel"] | null;
            /** @description The JSON Schema of an object. `content` then holds such JSON as text */
            response_format?: {
                [key: string]: unknown;
            } | null;
            /** @description Adds `evidence`: the sources in the shape of Honcho's SDKs */
            include_evidence?: boolean | null;
            /** @description Weir has no scopes, so any gets 404 */
            scope?: (string | string[]) | null;
            /** @description Refused: ask a peer's chat */
            target?: string | null;
        };
        /** @enum {string} */
        WaitingReason: "below_threshold" | "backoff" | "scheduled" | "paused" | "provider" | "blocked";
        /**
         * @description Each field narrows the choice. With none, the whole workspace.
         * @example {
         *       "session_id": "chat"
         *     }
         */
        UnitSelection: {
            session_id?: string | null;
            observer_id?: string | null;
            sender_id?: string | null;
            task_type?: string | null;
            work_unit_key?: string | null;
        };
        /** @enum {string} */
        OperationStatus: "pending" | "processing" | "completed" | "failed" | "cancelled";
        /** @description Each field narrows the choice. With none, all that has failed. */
        FailedSelection: {
            session_id?: string | null;
            observer_id?: string | null;
            sender_id?: string | null;
            task_type?: string | null;
            work_unit_key?: string | null;
            /** @description The same as task_type */
            type?: string | null;
            message_id?: string | null;
            parent_id?: string | null;
        };
        TaskTypeDefinition: {
            /** @description By default DERIVER_MAX_ATTEMPTS */
            max_attempts?: number | null;
            /** @description By default DERIVER_LEASE_SECONDS */
            lease_seconds?: number | null;
            /** @description After a final failure its key moves on (skip, the default) or waits */
            on_failure?: components["schemas"]["OnFailure"] | null;
            /** @description The weight that a key waits for; by default 0 */
            threshold?: number | null;
            /** @description The longest wait for the threshold; by default 1800, and 0 is for ever */
            max_age_seconds?: number | null;
            /** @description The most tasks in a lease; by default 1, or 200 with a threshold */
            batch_items?: number | null;
        };
        /** @enum {string} */
        OnFailure: "skip" | "block";
        /** @description One task, or several in tasks. The other fields are then their defaults. */
        TaskSubmission: {
            type: string;
            /** @description Any JSON, up to 256 KiB */
            payload?: unknown;
            /** @description Tasks that share a key run in order. Without one, a task waits for no other. */
            key?: string | null;
            /** @description Counts towards the threshold; by default 1 */
            weight?: number | null;
            /** @description A label for filters, pauses and erasure */
            session_id?: string | null;
            /** @description Adds nothing while an unfinished task of the type has the same */
            idempotency_key?: string | null;
            run_after?: (string | number) | null;
            max_attempts?: number | null;
            /** @description Adds nothing while an equal payload waits under the same key */
            coalesce?: boolean | null;
            tasks?: components["schemas"]["NewTask"][] | null;
        };
        NewTask: {
            /** @description Any JSON, up to 256 KiB */
            payload?: unknown;
            /** @description Tasks that share a key run in order. Without one, a task waits for no other. */
            key?: string | null;
            /** @description Counts towards the threshold; by default 1 */
            weight?: number | null;
            /** @description A label for filters, pauses and erasure */
            session_id?: string | null;
            /** @description Adds nothing while an unfinished task of the type has the same */
            idempotency_key?: string | null;
            run_after?: (string | number) | null;
            max_attempts?: number | null;
            /** @description Adds nothing while an equal payload waits under the same key */
            coalesce?: boolean | null;
        };
        TaskClaim: {
            type: string;
            /** @description The most leases; by default 1 */
            limit?: number | null;
            /** @description How long to wait for work; by default 0 */
            wait_seconds?: number | null;
        };
        TaskHeartbeat: {
            progress?: components["schemas"]["TaskProgress"] | null;
        };
        TaskProgress: {
            stage: string;
            processed?: number | null;
            total?: number | null;
            detail?: {
                [key: string]: number;
            } | null;
        };
        TaskCompletion: {
            /** @description Any JSON, up to 256 KiB */
            result?: unknown;
            progress?: components["schemas"]["TaskProgress"] | null;
        };
        TaskFailure: {
            /** @description The first 1,000 characters are kept */
            error: string;
            /** @description False fails the task for good; by default true */
            retryable?: boolean | null;
            /** @description Replaces the usual backoff */
            retry_in_seconds?: number | null;
        };
        ImportUpload: {
            /** Format: binary */
            file: Bytes;
        };
        ExportCreate: {
            /** @description Without it, the whole workspace */
            session_id?: string | null;
        };
        ErasureCreate: {
            peer_id?: string | null;
            session_id?: string | null;
            /** @description The one in the path */
            workspace_id?: string | null;
        };
        WebhookCreate: {
            /** @description http or https. A user and password in it are sent as Basic authentication, and never shown. */
            url: string;
            /** @description By default queue.empty; * stands for all */
            event_types?: components["schemas"]["WebhookSubscription"][] | null;
            /** @description By default Weir makes one. A secret that it replaces goes on signing too, by default for a day. */
            secret?: string | null;
        };
        /** @enum {string} */
        WebhookSubscription: "*" | "captured" | "indexed" | "forgotten" | "extracted" | "embedded" | "compressed" | "consolidated" | "wiki_revised" | "wiki_compile_progress" | "wiki_compile_complete" | "wiki_compile_error" | "operation_failed" | "queue.empty" | "import_progress" | "import_complete" | "import_error" | "export_progress" | "export_complete" | "export_error" | "erasure_progress" | "erasure_complete" | "erasure_error" | "lagging" | "caught_up";
        /** @enum {string} */
        EventType: "captured" | "indexed" | "forgotten" | "extracted" | "embedded" | "compressed" | "consolidated" | "wiki_revised" | "wiki_compile_progress" | "wiki_compile_complete" | "wiki_compile_error" | "operation_failed" | "queue.empty" | "import_progress" | "import_complete" | "import_error" | "export_progress" | "export_complete" | "export_error" | "erasure_progress" | "erasure_complete" | "erasure_error" | "lagging" | "caught_up";
        JsonRpcMessage: {
            /** @constant */
            jsonrpc: "2.0";
        } & {
            [key: string]: unknown;
        };
        /**
         * @example {
         *       "id": "demo",
         *       "metadata": {},
         *       "configuration": {},
         *       "created_at": "2026-01-02T03:04:05.000Z"
         *     }
         */
        Workspace: {
            id: string;
            metadata: components["schemas"]["Metadata"];
            configuration: components["schemas"]["StoredConfiguration"];
            /** Format: date-time */
            created_at: string;
        };
        Metadata: {
            [key: string]: unknown;
        };
        StoredConfiguration: {
            [key: string]: unknown;
        };
        /**
         * @example {
         *       "detail": "A sentence that says what went wrong"
         *     }
         */
        Error: {
            detail: string;
        };
        /**
         * @example {
         *       "detail": [
         *         {
         *           "type": "missing",
         *           "loc": [
         *             "body",
         *             "messages",
         *             0,
         *             "peer_id"
         *           ],
         *           "msg": "is required",
         *           "input": null
         *         }
         *       ]
         *     }
         */
        ValidationError: {
            detail: components["schemas"]["ValidationProblem"][] | string;
        };
        ValidationProblem: {
            type: string;
            /** @description The field, starting with body, query, path or header */
            loc: (string | number)[];
            msg: string;
            /** @description The refused value; null where it could be someone's text */
            input: unknown;
        };
        DeletionAccepted: {
            message: string;
            operation_id: string;
        };
        /**
         * @example {
         *       "id": "mira",
         *       "workspace_id": "demo",
         *       "metadata": {},
         *       "configuration": {},
         *       "created_at": "2026-01-02T03:04:05.000Z"
         *     }
         */
        Peer: {
            id: string;
            metadata: components["schemas"]["Metadata"];
            configuration: components["schemas"]["StoredConfiguration"];
            /** Format: date-time */
            created_at: string;
            workspace_id: string;
        };
        /**
         * @example {
         *       "id": "chat",
         *       "workspace_id": "demo",
         *       "is_active": true,
         *       "metadata": {},
         *       "configuration": {},
         *       "created_at": "2026-01-02T03:04:05.000Z"
         *     }
         */
        Session: {
            id: string;
            metadata: components["schemas"]["Metadata"];
            configuration: components["schemas"]["StoredConfiguration"];
            /** Format: date-time */
            created_at: string;
            workspace_id: string;
            is_active: boolean;
        };
        WorkspacePage: {
            items: components["schemas"]["Workspace"][];
            total: number;
            page: number;
            size: number;
            pages: number;
        };
        PeerPage: {
            items: components["schemas"]["Peer"][];
            total: number;
            page: number;
            size: number;
            pages: number;
        };
        SessionPage: {
            items: components["schemas"]["Session"][];
            total: number;
            page: number;
            size: number;
            pages: number;
        };
        MemberConfiguration: {
            observe_me: boolean | null;
            observe_others: boolean | null;
        };
        /**
         * @example {
         *       "id": "V1StGXR8_Z5jdHi6B-myT",
         *       "content": "I live in Ghent.",
         *       "peer_id": "mira",
         *       "session_id": "chat",
         *       "workspace_id": "demo",
         *       "metadata": {},
         *       "created_at": "2026-01-02T03:04:05.000Z",
         *       "token_count": 6
         *     }
         */
        Message: {
            id: string;
            content: string;
            peer_id: string;
            session_id: string;
            workspace_id: string;
            metadata: components["schemas"]["Metadata"];
            /** Format: date-time */
            created_at: string;
            /** @description The content's o200k_base tokens */
            token_count: number;
            /** @description Higher is better. It compares only the results of one request */
            score?: number;
            /** @description In a search's result: the cosine distance to the query, if it is known */
            distance?: number | null;
        };
        MessagePage: {
            items: components["schemas"]["Message"][];
            total: number;
            page: number;
            size: number;
            pages: number;
        };
        OperationAccepted: {
            operation_id: string;
        };
        Usage: {
            /** @description Requests to a model, failed ones included */
            calls: number;
            /** @description Those that brought no usable reply */
            failed_calls: number;
            input_tokens: number;
            output_tokens: number;
            /** @description Facts, card lines and sentences of summaries dropped for want of support */
            unsupported: number;
            budget: {
                /** @description The workspace's configuration.limits.daily_tokens */
                daily_tokens: number | null;
                /** @description Input and output tokens since 00:00 UTC, without those of embedding */
                used_today: number;
            };
            /** @description One for each UTC day, task type and model, newest day first */
            items: {
                /** Format: date */
                day: string;
                /** @enum {string} */
                task_type: "representation" | "summary" | "dream" | "weir.wiki" | "chat" | "weir.embed";
                model: string;
                /** @description Requests to a model, failed ones included */
                calls: number;
                /** @description Those that brought no usable reply */
                failed_calls: number;
                input_tokens: number;
                output_tokens: number;
                /** @description Facts, card lines and sentences of summaries dropped for want of support */
                unsupported: number;
            }[];
        };
        /**
         * @example {
         *       "id": "Uakgb_J5m9g-0JDMbcJqL",
         *       "content": "I live in Ghent.",
         *       "observer_id": "mira",
         *       "observed_id": "mira",
         *       "session_id": "chat",
         *       "level": "explicit",
         *       "created_at": "2026-01-02T03:04:05.000Z",
         *       "message_ids": [
         *         "V1StGXR8_Z5jdHi6B-myT"
         *       ],
         *       "times_derived": 1,
         *       "derived_by": "builtin",
         *       "stated_at": "2026-01-02T03:04:05.000Z",
         *       "date": null,
         *       "date_granularity": null,
         *       "superseded_by": null,
         *       "source_ids": null
         *     }
         */
        Conclusion: {
            id: string;
            content: string;
            observer_id: string;
            observed_id: string;
            /** @description Where it was first said */
            session_id: string | null;
            level: components["schemas"]["ConclusionLevel"];
            /** Format: date-time */
            created_at: string;
            /** @description The messages that it rests on */
            message_ids: string[];
            /** @description How many messages support it; at least 1 */
            times_derived: number;
            /** @description The model's name, or builtin; null if a client created it */
            derived_by: string | null;
            /**
             * Format: date-time
             * @description The time of the latest message that said it
             */
            stated_at: string;
            /** @description The first day of the period that it speaks of */
            date: string | null;
            date_granularity: ("day" | "week" | "month" | "year") | null;
            /** @description The conclusion that took its place */
            superseded_by: string | null;
            /** @description An inference's premises; otherwise the conclusions whose place it took */
            source_ids: string[] | null;
            /** @description Higher is better. It compares only the results of one request */
            score?: number;
            /** @description In a search's result: the cosine distance to the query, if it is known */
            distance?: number | null;
        };
        /** @enum {string} */
        ConclusionLevel: "explicit" | "deductive" | "inductive" | "contradiction";
        ConclusionPage: {
            items: components["schemas"]["Conclusion"][];
            total: number;
            page: number;
            size: number;
            pages: number;
        };
        SessionSummaries: {
            id: string;
            short_summary: components["schemas"]["Summary"] | null;
            long_summary: components["schemas"]["Summary"] | null;
        };
        Summary: {
            content: string;
            /** @description The last message that it covers */
            message_id: string;
            /** @enum {string} */
            summary_type: "honcho_chat_summary_short" | "honcho_chat_summary_long";
            /** Format: date-time */
            created_at: string;
            token_count: number;
        };
        /**
         * @example {
         *       "peer_card": [
         *         "Lives in Ghent"
         *       ]
         *     }
         */
        PeerCard: {
            peer_card: string[] | null;
        };
        SearchStatus: {
            /** @description `words` while meaning can play no part */
            mode: components["schemas"]["SearchMode"];
            /** @description The embedding model */
            model: string | null;
            /** @description Why search is by words alone, and what to do */
            reason: string | null;
        };
        Recall: {
            /** @description Best first */
            items: components["schemas"]["RecalledItem"][];
            /** @description Of all the items' contents */
            tokens: number;
            /** @description `words` if meaning played no part */
            mode: components["schemas"]["SearchMode"];
        };
        RecalledItem: {
            /** @enum {string} */
            kind: "conclusion" | "message" | "wiki";
            id: string;
            content: string;
            /** @description Higher is better. It compares only the results of one request */
            score: number;
            token_count: number;
            /** @description Whether the content is only the part of a long text that fits the query best */
            truncated: boolean;
            /** @description Who wrote a message, or whom a conclusion or a wiki page is about */
            peer_id: string;
            session_id: string | null;
            /** Format: date-time */
            stated_at: string;
            /** @description A conclusion's. Any but `explicit` was inferred, and not said */
            level: ("explicit" | "deductive" | "inductive" | "contradiction") | null;
            /** @description A conclusion's sources */
            message_ids: string[];
            /** @description A later conclusion that says otherwise. It comes earlier in the list */
            outdated_by: string | null;
        };
        Representation: {
            /** @description Markdown; empty if nothing is known */
            representation: string;
        };
        PeerContext: {
            peer_id: string;
            target_id: string;
            /** @description Markdown; empty if nothing is known */
            representation: string;
            peer_card: string[] | null;
        };
        SessionContext: {
            id: string;
            messages: components["schemas"]["Message"][];
            summary: components["schemas"]["Summary"] | null;
            peer_representation: string | null;
            peer_card: string[] | null;
            /** @description The parts that were cut to fit the budget. Left out if there are none */
            truncated?: ("peer_card" | "peer_representation" | "summary" | "last_message")[];
        };
        EntityPage: {
            items: components["schemas"]["Entity"][];
            total: number;
            page: number;
            size: number;
            pages: number;
        };
        Entity: {
            id: string;
            name: string;
            kind: components["schemas"]["EntityKind"];
            observer_id: string;
            observed_id: string;
            /** @description Its other names, the commonest first */
            aliases: string[];
            /** @description How many current conclusions mention it */
            mentions: number;
        };
        /** @enum {string} */
        EntityKind: "person" | "place" | "organisation" | "thing";
        EntityDetail: {
            id: string;
            name: string;
            kind: components["schemas"]["EntityKind"];
            observer_id: string;
            observed_id: string;
            /** @description Its other names, the commonest first */
            aliases: string[];
            /** @description How many current conclusions mention it */
            mentions: number;
            conclusions: components["schemas"]["ConclusionPage"];
            /** @description At most 20, from its newest 1000 conclusions */
            neighbours: components["schemas"]["EntityNeighbour"][];
        };
        EntityNeighbour: {
            id: string;
            name: string;
            kind: components["schemas"]["EntityKind"];
            /** @description How many of those conclusions mention both */
            shared: number;
        };
        RelatedConclusions: {
            /** @description Those that it mentions */
            entities: components["schemas"]["EntityName"][];
            /** @description Those that share an entity with it, the rarest entities first */
            by_entity: components["schemas"]["Conclusion"][];
            /** @description Those stated within a day of it, nearest first */
            by_time: components["schemas"]["Conclusion"][];
            /** @description What a search for its text finds */
            by_meaning: components["schemas"]["Conclusion"][];
            /** @description `words` while meaning can play no part */
            mode: components["schemas"]["SearchMode"];
        };
        EntityName: {
            id: string;
            name: string;
            kind: components["schemas"]["EntityKind"];
        };
        WikiPagePage: {
            items: components["schemas"]["WikiPage"][];
            total: number;
            page: number;
            size: number;
            pages: number;
        };
        WikiPage: {
            id: string;
            /**
             * @description `question` for a client's page, and otherwise what a compiled one is about
             * @enum {string}
             */
            kind: "question" | "persona" | "entity";
            title: string;
            query: string;
            observer_id: string;
            observed_id: string;
            entity_id: string | null;
            max_tokens: number;
            refresh: string;
            time_zone: string;
            /** @description Markdown. Null before the first refresh, and empty if nothing is known */
            content: string | null;
            /** @description The content as plain text, each statement with its conclusions */
            statements: components["schemas"]["WikiStatement"][];
            /** @description `[1]` in the content is the first of these */
            conclusion_ids: string[];
            /** @description 0 before the first refresh */
            revision: number;
            /** @description The model's name, or builtin */
            derived_by: string | null;
            /** @description Whether a refresh would have something new */
            stale: boolean;
            /** @description Why the last refresh failed, until one succeeds */
            error: string | null;
            refreshed_at: string | null;
            /** Format: date-time */
            created_at: string;
            /** @description In the reply to a definition: the refresh that it queued */
            operation_id?: string;
        };
        WikiStatement: {
            /** @description May be empty */
            heading: string;
            text: string;
            conclusion_ids: string[];
        };
        WikiLint: {
            findings: components["schemas"]["WikiFinding"][];
            /** @description One request covers 50 pairs of peers. Null after the last */
            next_cursor: string | null;
            /** @description The repairs, if any were queued */
            operation_id: string | null;
        };
        WikiFinding: {
            /**
             * @description `orphaned`: no conclusion bears on the page. `gap`: a peer or a prominent entity has no page
             * @enum {string}
             */
            problem: "stale" | "orphaned" | "contradictory" | "gap";
            observer_id: string;
            observed_id: string;
            /** @description For a gap, the id that its page would get */
            page_id: string;
            entity_id: string | null;
            /** @description For a contradictory page, the cited conclusions that are disputed */
            conclusion_ids: string[];
        };
        WikiRevisionPage: {
            items: components["schemas"]["WikiRevision"][];
            total: number;
            page: number;
            size: number;
            pages: number;
        };
        WikiRevision: {
            revision: number;
            content: string;
            /** @description The content as plain text, each statement with its conclusions */
            statements: components["schemas"]["WikiStatement"][];
            /** @description `[1]` in the content is the first of these */
            conclusion_ids: string[];
            /** @description The model's name, or builtin */
            derived_by: string;
            /** Format: date-time */
            created_at: string;
        };
        Answer: {
            /** @description Null if the model wrote nothing */
            content: string | null;
            /** @description The model's name, or builtin if no model was asked */
            answered_by: string;
            /** @description Whether it ends at the limit of tokens */
            truncated: boolean;
            /** @description All that the answer was given, best first. It need not have used each */
            sources: components["schemas"]["AnswerSource"][];
            evidence?: components["schemas"]["AnswerEvidence"];
        };
        AnswerSource: {
            /** @enum {string} */
            kind: "conclusion" | "message" | "wiki" | "card";
            /** @description For a card, its peer's */
            id: string;
            /** @description As the answer saw it: masked, and of a long text only a part */
            content: string;
            /** @description Null for background, which no search found */
            score: number | null;
            /** @description Who wrote a message, or whom the rest is about */
            peer_id: string;
            session_id: string | null;
            stated_at: string | null;
            /** @description A conclusion's. Any but `explicit` was inferred, and not said */
            level: ("explicit" | "deductive" | "inductive" | "contradiction") | null;
            /** @description A later conclusion that says otherwise */
            outdated_by: string | null;
        };
        AnswerEvidence: {
            conclusions: {
                id: string;
                /** @enum {string} */
                level: "explicit" | "deductive" | "inductive" | "contradiction";
                content: string;
                /** Format: date-time */
                created_at: string;
                session_id: string | null;
                source_ids: string[];
            }[];
            messages: {
                id: string;
                session_id: string;
                peer_id: string;
                /** Format: date-time */
                created_at: string;
            }[];
            /** @description The searches */
            tool_calls: {
                tool_name: string;
                tool_input: {
                    [key: string]: unknown;
                };
            }[];
            /** @description Always null */
            reasoning_trace_id: string | null;
        };
        /**
         * @description All counts are of queue items.
         * @example {
         *       "total_work_units": 1,
         *       "completed_work_units": 0,
         *       "in_progress_work_units": 0,
         *       "pending_work_units": 1,
         *       "pending_stalled_work_units": 1,
         *       "pending_ready_work_units": 0,
         *       "pending_held_work_units": 0,
         *       "failed_work_units": 0,
         *       "sessions": {
         *         "chat": {
         *           "session_id": "chat",
         *           "total_work_units": 1,
         *           "completed_work_units": 0,
         *           "in_progress_work_units": 0,
         *           "pending_work_units": 1,
         *           "pending_stalled_work_units": 1,
         *           "pending_ready_work_units": 0,
         *           "pending_held_work_units": 0,
         *           "failed_work_units": 0
         *         }
         *       },
         *       "sessions_truncated": false
         *     }
         */
        QueueStatus: {
            /** @description Completed + in progress + pending */
            total_work_units: number;
            /** @description Completed and not yet cleaned up */
            completed_work_units: number;
            /** @description Every unfinished item of a unit that a worker holds */
            in_progress_work_units: number;
            /** @description Stalled + ready */
            pending_work_units: number;
            /** @description Held by the token gate */
            pending_stalled_work_units: number;
            /** @description Past the gate */
            pending_ready_work_units: number;
            /** @description The part of ready that cannot be claimed yet */
            pending_held_work_units: number;
            /** @description Finally failed; not part of the total */
            failed_work_units: number;
            /** @description At most 1,000, unfinished first. Null with session_id or include_sessions=false, or if there are none. */
            sessions: {
                [key: string]: components["schemas"]["SessionQueueStatus"];
            } | null;
            sessions_truncated: boolean;
            /** @description Present only while a model is slow or out */
            model_trouble?: components["schemas"]["ModelTrouble"][];
        };
        SessionQueueStatus: {
            session_id: string;
            /** @description Completed + in progress + pending */
            total_work_units: number;
            /** @description Completed and not yet cleaned up */
            completed_work_units: number;
            /** @description Every unfinished item of a unit that a worker holds */
            in_progress_work_units: number;
            /** @description Stalled + ready */
            pending_work_units: number;
            /** @description Held by the token gate */
            pending_stalled_work_units: number;
            /** @description Past the gate */
            pending_ready_work_units: number;
            /** @description The part of ready that cannot be claimed yet */
            pending_held_work_units: number;
            /** @description Finally failed; not part of the total */
            failed_work_units: number;
        };
        ModelTrouble: {
            task_type: string;
            model: string;
            /**
             * @description slow: asked, and silent for 20 seconds or more. fallback: out, and the fallback model answers
             * @enum {string}
             */
            state: "slow" | "out" | "fallback";
            /**
             * Format: date-time
             * @description When it was first asked without answering
             */
            since: string;
            error: string;
        };
        QueueHistory: {
            step_seconds: number;
            /** @description Oldest first; the last ends now */
            steps: {
                /**
                 * Format: date-time
                 * @description When the step ends
                 */
                at: string;
                /** @description Items that were unfinished then */
                unfinished: number;
                /** @description Items that completed during it */
                completed: number;
            }[];
        };
        WorkUnitPage: {
            items: components["schemas"]["WorkUnit"][];
            total: number;
            current_page: string;
            current_page_backwards: string;
            previous_page: string | null;
            next_page: string | null;
            representation_batch_max_tokens: number;
            flush_enabled: boolean;
        };
        /**
         * @example {
         *       "work_unit_key": "representation:demo:chat:mira",
         *       "task_type": "representation",
         *       "session_id": "chat",
         *       "session_name": "chat",
         *       "observer": "mira",
         *       "observed": "mira",
         *       "pending_items": 1,
         *       "pending_tokens": 6,
         *       "tokens_until_threshold": 1018,
         *       "hit_threshold": false,
         *       "in_progress": false,
         *       "oldest_item_at": "2026-01-02T03:04:05.000Z",
         *       "newest_item_at": "2026-01-02T03:04:05.000Z",
         *       "waiting_reason": "below_threshold",
         *       "ready_at": "2026-01-02T03:34:05.000Z",
         *       "attempts": 0,
         *       "last_error": null
         *     }
         */
        WorkUnit: {
            work_unit_key: string;
            task_type: string;
            session_id: string | null;
            /** @description The same as session_id */
            session_name: string | null;
            observer: string | null;
            observed: string | null;
            /** @description Unfinished items, those of a running batch included */
            pending_items: number;
            pending_tokens: number;
            /** @description 0 once the gate is open */
            tokens_until_threshold: number;
            /** @description Whether the gate is open: by tokens, by age or by a flush */
            hit_threshold: boolean;
            in_progress: boolean;
            /** Format: date-time */
            oldest_item_at: string;
            /** Format: date-time */
            newest_item_at: string;
            /** @description Null when it runs or waits only for a free worker, unless its model is slow or out */
            waiting_reason: components["schemas"]["WaitingReason"] | null;
            /** @description When the wait ends by itself; null if there is no wait, or no such time */
            ready_at: string | null;
            /** @description Failed attempts of the first item */
            attempts: number;
            last_error: string | null;
        };
        /**
         * @example {
         *       "work_units": 1,
         *       "items": 1,
         *       "released_items": 1
         *     }
         */
        FlushResult: {
            /** @description Matching units with unfinished items */
            work_units: number;
            /** @description Their unfinished items */
            items: number;
            /** @description Those of the items that the gate had been holding */
            released_items: number;
        };
        PauseList: {
            /** @description Those now in force */
            pauses: components["schemas"]["Pause"][];
        };
        Pause: {
            session_id: string | null;
            observer_id: string | null;
            sender_id: string | null;
            task_type: string | null;
            work_unit_key: string | null;
            /** Format: date-time */
            created_at: string;
        };
        OperationPage: {
            total: number;
            limit: number;
            offset: number;
            operations: components["schemas"]["Operation"][];
            next_cursor: string | null;
        };
        /** @description One queue item, or a parent of several. */
        Operation: {
            id: string;
            task_type: string;
            status: components["schemas"]["OperationStatus"];
            parent_id: string | null;
            /** @description Null for a parent */
            work_unit_key: string | null;
            session_id: string | null;
            /** @description 1 for a queue item; for a parent its children, or an import's rows */
            items_count: number;
            /** @description Why the unit of a pending item waits */
            waiting_reason: components["schemas"]["WaitingReason"] | null;
            error_message: string | null;
            /** @description Failed attempts since it was queued or retried */
            retry_count: number;
            /** @description The end of its backoff, or its scheduled time */
            next_retry_at: string | null;
            progress: components["schemas"]["OperationProgress"] | null;
            /** @description What the work returned; null if nothing */
            result_metadata: unknown;
            /** @description Null unless include_payload is true */
            task_payload: unknown;
            /** Format: date-time */
            created_at: string;
            /** Format: date-time */
            updated_at: string;
            /** @description When it completed, failed or was cancelled */
            completed_at: string | null;
        };
        OperationProgress: {
            stage: string;
            /** Format: date-time */
            at: string;
            processed?: number;
            total?: number;
            detail?: {
                [key: string]: number;
            };
        };
        BulkResult: {
            /** @description The items changed */
            count: number;
        };
        TaskTypeList: {
            task_types: components["schemas"]["TaskType"][];
        };
        TaskType: {
            name: string;
            max_attempts: number;
            lease_seconds: number;
            on_failure: components["schemas"]["OnFailure"];
            threshold: number;
            max_age_seconds: number;
            batch_items: number;
        };
        AcceptedTasks: {
            /** @description The task, or the parent of several. Null if all are duplicates that share no parent. */
            operation_id: string | null;
            tasks: components["schemas"]["AcceptedTask"][];
        };
        AcceptedTask: {
            operation_id: string;
            /** @description The id is that of earlier work */
            duplicate: boolean;
        };
        LeaseList: {
            leases: components["schemas"]["Lease"][];
        };
        Lease: {
            lease_id: string;
            /** @description The lease ends this long from now, unless a heartbeat comes first */
            lease_seconds: number;
            type: string;
            key: string;
            session_id: string | null;
            /** @description Oldest first. They complete or fail together. */
            tasks: components["schemas"]["LeasedTask"][];
        };
        LeasedTask: {
            operation_id: string;
            payload: unknown;
            weight: number;
            /** @description Failed attempts so far */
            retry_count: number;
            /** @description As an earlier attempt left it */
            progress: {
                stage: string;
                processed?: number;
                total?: number;
                detail?: {
                    [key: string]: number;
                };
            } | null;
        };
        LeaseRenewal: {
            /** @description The lease ends this long from now, unless a heartbeat comes first */
            lease_seconds: number;
        };
        ImportPreview: {
            /** @description For an archive, that of each kind of entry, with commas between */
            format: string;
            rows: number;
            messages: number;
            conclusions: number;
            /** @description Messages that the workspace has or had already, and that would be skipped */
            present: number;
            /** @description Messages without a time, which would get that of the import */
            undated: number;
            rejected: number;
            /** @description What is nobody's words, by kind */
            left_out: {
                [key: string]: number;
            };
            ignored_fields: string[];
            /** @description An archive's files that hold no chat */
            ignored_files: number;
            /** @description Counted up to 200,000, as are peers */
            sessions: number;
            peers: number;
            first_at: string | null;
            last_at: string | null;
            first_sessions: components["schemas"]["ImportParty"][];
            first_peers: components["schemas"]["ImportParty"][];
            /** @description The assistants and bots among the first peers */
            unobserved_peers: string[];
            first_rows: {
                session_id: string | null;
                peer_id: string;
                created_at: string | null;
                content: string;
            }[];
            rejections: {
                file?: string;
                line: number;
                row: number;
                reason: string;
            }[];
            /** @description What a model would get for the new messages' facts and summaries. Dreams and wiki pages add to it. */
            estimate: {
                model_calls: number;
                prompt_tokens: number;
                message_tokens: number;
            };
        };
        ImportParty: {
            id: string;
            name: string | null;
            rows: number;
        };
        SavedWebhook: {
            id: string;
            workspace_id: string;
            url: string;
            event_types: string[];
            /** Format: date-time */
            created_at: string;
            /** @description When it answered 410. It gets no events until its URL is posted again. */
            disabled_at: string | null;
            /** @description Signs its deliveries. Only in the 201 reply. */
            secret?: string;
        };
        WebhookPage: {
            items: components["schemas"]["Webhook"][];
            total: number;
            page: number;
            size: number;
            pages: number;
        };
        Webhook: {
            id: string;
            workspace_id: string;
            url: string;
            event_types: string[];
            /** Format: date-time */
            created_at: string;
            /** @description When it answered 410. It gets no events until its URL is posted again. */
            disabled_at: string | null;
        };
        LifecyclePage: {
            items: components["schemas"]["LifecycleEvent"][];
            /** @description Null on the last page */
            next_cursor: string | null;
            /** @description The end of the log when this page was read. A stream can go on from it */
            last_id: string;
            /** @description Set if the cursor is older than the log's retention, or beyond its end */
            gap: ("expired" | "ahead") | null;
        };
        LifecycleEvent: {
            /** @description A whole number that grows in the order of the log */
            id: string;
            type: components["schemas"]["EventType"];
            workspace_id: string;
            session_id: string | null;
            peer_ids: string[];
            operation_ids: string[];
            /** Format: date-time */
            created_at: string;
            /** @description Ids and counts, by type. Never the text of a message */
            data: {
                [key: string]: unknown;
            };
        };
        Key: {
            key: string;
        };
        Health: {
            /** @constant */
            status: "ok";
        };
        Readiness: {
            /** @constant */
            status: "ready";
        };
    };
    responses: never;
    parameters: never;
    requestBodies: never;
    headers: never;
    pathItems: never;
}
export type $defs = Record<string, never>;
export interface operations {
    getOrCreateWorkspace: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["WorkspaceCreate"];
            };
        };
        responses: {
            /** @description It existed */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Workspace"];
                };
            };
            /** @description It was created */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Workspace"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key for its own workspace; a session's key for its own workspace, and without metadata or configuration; a peer's key for its own workspace, and without metadata or configuration */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    updateWorkspace: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["WorkspaceUpdate"];
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Workspace"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    deleteWorkspace: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description It is closed, and will be erased in the background */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DeletionAccepted"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description No such workspace, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description It has an active session */
            409: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    getOrCreatePeer: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["PeerCreate"];
            };
        };
        responses: {
            /** @description It existed */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Peer"];
                };
            };
            /** @description It was created */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Peer"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key; a peer's key for its own peer; a session's key to get a member of its session, by id alone */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    updatePeer: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                /** @example mira */
                peer_id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["PeerUpdate"];
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Peer"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key; the peer's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    getOrCreateSession: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["SessionCreate"];
            };
        };
        responses: {
            /** @description It existed */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Session"];
                };
            };
            /** @description It was created */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Session"];
                };
            };
            /** @description Too many members would observe others */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key; a session's key for its own session; a peer's key to get a session that its peer is a member of, by id alone */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The session is being deleted, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    updateSession: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                /** @example chat */
                session_id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["SessionUpdate"];
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Session"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key; the session's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The session is being deleted, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    deleteSession: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                /** @example chat */
                session_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description It is closed, and will be erased in the background */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DeletionAccepted"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key; the session's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description No such session, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    cloneSession: {
        parameters: {
            query?: {
                /** @description The last message to copy; by default the newest */
                message_id?: string;
            };
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                /** @example chat */
                session_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The copy */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Session"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key; the session's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description No such session or message, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The workspace's backlog is at its limit, and nothing was stored; see Retry-After */
            429: {
                headers: {
                    /** @description Seconds to wait */
                    "Retry-After"?: number;
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    listWorkspaces: {
        parameters: {
            query?: {
                page?: number;
                size?: number;
                reverse?: boolean;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["ListOptions"] | null;
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WorkspacePage"];
                };
            };
            /** @description Needs one of: an admin key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    listPeers: {
        parameters: {
            query?: {
                page?: number;
                size?: number;
                reverse?: boolean;
            };
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["ListOptions"] | null;
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PeerPage"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    listSessions: {
        parameters: {
            query?: {
                page?: number;
                size?: number;
                reverse?: boolean;
            };
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["ListOptions"] | null;
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SessionPage"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    listPeerSessions: {
        parameters: {
            query?: {
                page?: number;
                size?: number;
                reverse?: boolean;
            };
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                /** @example mira */
                peer_id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["ListOptions"] | null;
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SessionPage"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key; the peer's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    listSessionPeers: {
        parameters: {
            query?: {
                page?: number;
                size?: number;
            };
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                /** @example chat */
                session_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PeerPage"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key; the session's key; a member's peer key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    setSessionPeers: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                /** @example chat */
                session_id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["PeerMap"];
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Session"];
                };
            };
            /** @description Too many members would observe others */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key; the session's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description No such session, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    addSessionPeers: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                /** @example chat */
                session_id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["PeerMap"];
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Session"];
                };
            };
            /** @description Too many members would observe others */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key; the session's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description No such session, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    removeSessionPeers: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                /** @example chat */
                session_id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": string[];
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Session"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key; the session's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description No such session, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    getSessionPeerConfig: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                /** @example chat */
                session_id: string;
                /** @example mira */
                peer_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["MemberConfiguration"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key; the session's key; a member's peer key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The peer has never been a member, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    setSessionPeerConfig: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                /** @example chat */
                session_id: string;
                /** @example mira */
                peer_id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["MemberUpdate"];
            };
        };
        responses: {
            /** @description Done */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description Too many members would observe others */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key; the session's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description No such session or peer, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    createMessages: {
        parameters: {
            query?: {
                /** @description Replies once the messages have reached this stage */
                wait?: "captured" | "indexed" | "embedded" | "extracted" | "consolidated";
                /** @description In seconds */
                wait_timeout?: number;
            };
            header?: {
                /** @description A repeat in the same session returns the messages stored the first time */
                "Idempotency-Key"?: string;
            };
            path: {
                /** @example demo */
                workspace_id: string;
                /** @example chat */
                session_id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["MessageBatchCreate"];
            };
        };
        responses: {
            /** @description The stored messages, in the order given */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Message"][];
                };
            };
            /** @description The messages are stored, but have not reached the stage asked for */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Message"][];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key; the session's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The session is being deleted, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Idempotency-Key was used with other messages, or its messages have been deleted */
            409: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 32 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The workspace's backlog is at its limit, and nothing was stored; see Retry-After */
            429: {
                headers: {
                    /** @description Seconds to wait */
                    "Retry-After"?: number;
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    listMessages: {
        parameters: {
            query?: {
                page?: number;
                size?: number;
                reverse?: boolean;
            };
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                /** @example chat */
                session_id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["ListOptions"] | null;
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["MessagePage"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key; the session's key; a member's peer key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    getMessage: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                /** @example chat */
                session_id: string;
                message_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Message"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key; the session's key; a member's peer key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description No such message, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    updateMessage: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                /** @example chat */
                session_id: string;
                message_id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["MessageUpdate"];
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Message"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key; the session's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description No such message, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    deleteMessage: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                /** @example chat */
                session_id: string;
                message_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description It has been deleted */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OperationAccepted"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key; the session's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description No such message, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    getUsage: {
        parameters: {
            query?: {
                days?: number;
            };
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Usage"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    uploadMessages: {
        parameters: {
            query?: never;
            header?: {
                /** @description A repeat in the same session returns the messages stored the first time */
                "Idempotency-Key"?: string;
            };
            path: {
                /** @example demo */
                workspace_id: string;
                /** @example chat */
                session_id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "multipart/form-data": components["schemas"]["MessageUpload"];
            };
        };
        responses: {
            /** @description The stored messages, in the order of the text */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Message"][];
                };
            };
            /** @description The multipart body is malformed */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key; the session's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The session is being deleted, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Idempotency-Key was used with other messages, or its messages have been deleted */
            409: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The file has more than MAX_FILE_SIZE bytes, or expands too far */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not a form, or the file is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The workspace's backlog is at its limit, and nothing was stored; see Retry-After */
            429: {
                headers: {
                    /** @description Seconds to wait */
                    "Retry-After"?: number;
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    createConclusions: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ConclusionBatchCreate"];
            };
        };
        responses: {
            /** @description The stored conclusions, in the order given */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Conclusion"][];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description No such peer or session, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 32 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    listConclusions: {
        parameters: {
            query?: {
                page?: number;
                size?: number;
                reverse?: boolean;
            };
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["ListOptions"] | null;
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ConclusionPage"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    getConclusion: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                conclusion_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Conclusion"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description No such conclusion, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    correctConclusion: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                conclusion_id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ConclusionCorrection"];
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Conclusion"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description No such conclusion, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description It has been superseded */
            409: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    deleteConclusion: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                conclusion_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description No such conclusion, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    listConclusionSources: {
        parameters: {
            query?: {
                page?: number;
                size?: number;
                reverse?: boolean;
            };
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                conclusion_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["MessagePage"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description No such conclusion, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    getSessionSummaries: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                /** @example chat */
                session_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SessionSummaries"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key; the session's key; a member's peer key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    getPeerCard: {
        parameters: {
            query?: {
                /** @description The observed peer; by default the observer itself */
                target?: string;
            };
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                /** @example mira */
                peer_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PeerCard"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key; the peer's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description No such peer, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    setPeerCard: {
        parameters: {
            query?: {
                /** @description The observed peer; by default the observer itself */
                target?: string;
            };
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                /** @example mira */
                peer_id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["PeerCardUpdate"];
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PeerCard"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key; a peer's key for a target that is its own peer or already exists */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    scheduleDream: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["DreamRequest"];
            };
        };
        responses: {
            /** @description Done */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description DREAM_ENABLED is false */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The workspace, a peer or the session does not exist, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    searchWorkspace: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["MessageSearch"];
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Message"][];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    searchPeer: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                /** @example mira */
                peer_id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["MessageSearch"];
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Message"][];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key; the peer's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    searchSession: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                /** @example chat */
                session_id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["MessageSearch"];
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Message"][];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key; the session's key; a member's peer key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    getSearchStatus: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SearchStatus"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    queryConclusions: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ConclusionQuery"];
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Conclusion"][];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    recall: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                /** @example mira */
                peer_id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["RecallRequest"];
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Recall"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key; the peer's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    getRepresentation: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                /** @example mira */
                peer_id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["RepresentationOptions"];
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Representation"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key; the peer's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    getPeerContext: {
        parameters: {
            query?: {
                /** @description The observed peer; by default the observer itself */
                target?: string;
                search_query?: string;
                /** @description How many conclusions the search may choose; by default a third of max_conclusions */
                search_top_k?: number;
                search_max_distance?: number;
                max_conclusions?: number;
                scope?: null;
                include_most_frequent?: boolean;
            };
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                /** @example mira */
                peer_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PeerContext"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key; the peer's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description No such peer, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    getSessionContext: {
        parameters: {
            query?: {
                /** @description The budget. GET_CONTEXT_MAX_TOKENS (100,000) is its default and its maximum */
                tokens?: number;
                summary?: boolean;
                /** @description Adds this peer's representation and card */
                peer_target?: string;
                /** @description Their observer; by default peer_target itself */
                peer_perspective?: string;
                limit_to_session?: boolean;
                /** @description Limits the representation to these sessions, which must include this one */
                sessions?: string[];
                search_query?: string;
                /** @description How many conclusions the search may choose; by default a third of max_conclusions */
                search_top_k?: number;
                search_max_distance?: number;
                max_conclusions?: number;
                scope?: null;
                include_most_frequent?: boolean;
            };
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                /** @example chat */
                session_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SessionContext"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key; a session's key with limit_to_session=true, if it sends peer_target; a member's peer key from its own perspective: peer_perspective, or else peer_target, must be its peer */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    listEntities: {
        parameters: {
            query?: {
                page?: number;
                size?: number;
            };
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                /** @example mira */
                peer_id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["EntityListOptions"] | null;
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["EntityPage"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key; the peer's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description No such peer, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    getEntity: {
        parameters: {
            query?: {
                page?: number;
                size?: number;
            };
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                entity_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["EntityDetail"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description No current conclusion mentions such an entity, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    mergeEntities: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                entity_id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["EntityMerge"];
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Entity"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description No such entity, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    getRelatedConclusions: {
        parameters: {
            query?: {
                /** @description For each of the three lists */
                limit?: number;
            };
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                conclusion_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RelatedConclusions"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description No such conclusion, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    listWikiPages: {
        parameters: {
            query?: {
                page?: number;
                size?: number;
                reverse?: boolean;
            };
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["ListOptions"] | null;
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WikiPagePage"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    compileWiki: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["WikiCompileOptions"];
            };
        };
        responses: {
            /** @description The parent operation has been queued */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OperationAccepted"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description No such workspace or peer, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    lintWiki: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["WikiLintOptions"];
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WikiLint"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description No such peer, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    getWikiPage: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                page_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WikiPage"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description No such page, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    defineWikiPage: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                page_id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["WikiPageDefinition"];
            };
        };
        responses: {
            /** @description The page existed */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WikiPage"];
                };
            };
            /** @description The page is new */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WikiPage"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description No such peer, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The page is another pair's, or this pair has 100 */
            409: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    deleteWikiPage: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                page_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description No such page, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    listWikiRevisions: {
        parameters: {
            query?: {
                page?: number;
                size?: number;
                reverse?: boolean;
            };
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                page_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WikiRevisionPage"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description No such page, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    refreshWikiPage: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                page_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The refresh has been queued, or has joined one that waits */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OperationAccepted"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description No such page, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    chatWithPeer: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                /** @example mira */
                peer_id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["PeerQuestion"];
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Answer"];
                    "text/event-stream": string;
                };
            };
            /** @description Needs one of: an admin key; the workspace's key; a peer's key without a scope, and for sessions that its peer is now a member of */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description No such target, session or scope, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The workspace's budget is spent, or a limit per minute is reached; see Retry-After */
            429: {
                headers: {
                    /** @description Seconds to wait */
                    "Retry-After"?: number;
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The model gave no usable answer */
            502: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The model's provider or the database is unavailable, or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    chatWithWorkspace: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["WorkspaceQuestion"];
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Answer"];
                    "text/event-stream": string;
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description No such target, session or scope, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The workspace's budget is spent, or a limit per minute is reached; see Retry-After */
            429: {
                headers: {
                    /** @description Seconds to wait */
                    "Retry-After"?: number;
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The model gave no usable answer */
            502: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The model's provider or the database is unavailable, or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    getQueueStatus: {
        parameters: {
            query?: {
                session_id?: string;
                observer_id?: string;
                /** @description The observed peer */
                sender_id?: string;
                /** @description Without it: representation, summary and dream */
                task_type?: string;
                include_sessions?: boolean;
            };
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["QueueStatus"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key; a session's key with its own session_id; a peer's key with its peer as observer_id or sender_id */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    getQueueHistory: {
        parameters: {
            query?: {
                /** @description Without it: representation, summary and dream */
                task_type?: string;
                seconds?: number;
            };
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["QueueHistory"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    listWorkUnits: {
        parameters: {
            query?: {
                session_id?: string;
                observer_id?: string;
                /** @description The observed peer */
                sender_id?: string;
                /** @description Without it: representation, summary and dream */
                task_type?: string;
                waiting_reason?: components["schemas"]["WaitingReason"];
                cursor?: string;
                size?: number;
            };
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WorkUnitPage"];
                };
            };
            /** @description The cursor is damaged, or belongs to another workspace */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key; a session's key with its own session_id; a peer's key with its peer as observer_id or sender_id */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    flushQueue: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["UnitSelection"] | null;
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["FlushResult"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    pauseQueue: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["UnitSelection"] | null;
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PauseList"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The workspace has 1,000 pauses already */
            409: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    resumeQueue: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["UnitSelection"] | null;
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PauseList"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description Only a wider pause holds the selection */
            409: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    listPauses: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PauseList"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    listOperations: {
        parameters: {
            query?: {
                status?: components["schemas"]["OperationStatus"];
                type?: string;
                message_id?: string;
                session_id?: string;
                /** @description Lists a parent's children */
                parent_id?: string;
                exclude_parents?: boolean;
                limit?: number;
                offset?: number;
                cursor?: string;
            };
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OperationPage"];
                };
            };
            /** @description The cursor is damaged, or belongs to another list */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    getOperation: {
        parameters: {
            query?: {
                include_payload?: boolean;
            };
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                operation_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Operation"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description No such operation, or it has been cleaned up, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    cancelOperation: {
        parameters: {
            query?: {
                /** @description Also aborts running work, which then stores nothing */
                force?: boolean;
            };
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                operation_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Operation"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description No such operation, or it has been cleaned up, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description It has ended, is an erasure, or is processing and force is not set */
            409: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    retryOperation: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                operation_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Operation"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description No such operation, or it has been cleaned up, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description It is neither failed nor cancelled */
            409: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    retryFailedOperations: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["FailedSelection"] | null;
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BulkResult"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    discardFailedOperations: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["FailedSelection"] | null;
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BulkResult"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    rederiveQueue: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["UnitSelection"] | null;
            };
        };
        responses: {
            /** @description The work has been queued */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OperationAccepted"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description No such workspace or session, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The workspace's backlog is at its limit, and nothing was stored; see Retry-After */
            429: {
                headers: {
                    /** @description Seconds to wait */
                    "Retry-After"?: number;
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    listTaskTypes: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TaskTypeList"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    putTaskType: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                type: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["TaskTypeDefinition"] | null;
            };
        };
        responses: {
            /** @description Replaced */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TaskType"];
                };
            };
            /** @description Declared */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TaskType"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description An in-process type has this name, or the workspace has 100 types */
            409: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    deleteTaskType: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                type: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description No such task type, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description It has unfinished tasks */
            409: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    enqueueTasks: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["TaskSubmission"];
            };
        };
        responses: {
            /** @description Accepted */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AcceptedTasks"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description No such task type, or the session is being deleted, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description A key is in use with another session_id */
            409: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 32 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The workspace's backlog is at its limit, and nothing was stored; see Retry-After */
            429: {
                headers: {
                    /** @description Seconds to wait */
                    "Retry-After"?: number;
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    claimTasks: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["TaskClaim"];
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["LeaseList"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description No such task type, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    heartbeatLease: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                lease_id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["TaskHeartbeat"] | null;
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["LeaseRenewal"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The lease has ended, run out or been cancelled, or is unknown. Nothing has changed. */
            409: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    completeLease: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                lease_id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["TaskCompletion"] | null;
            };
        };
        responses: {
            /** @description Done */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The lease has ended, run out or been cancelled, or is unknown. Nothing has changed. */
            409: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    failLease: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                lease_id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["TaskFailure"];
            };
        };
        responses: {
            /** @description Done */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The lease has ended, run out or been cancelled, or is unknown. Nothing has changed. */
            409: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    createImport: {
        parameters: {
            query?: {
                /** @description Usually found by itself. A document needs session_id and peer_id. */
                format?: "jsonl" | "json" | "csv" | "xlsx" | "document" | "chatgpt" | "claude" | "slack" | "discord" | "telegram" | "whatsapp" | "openai" | "sharegpt" | "honcho" | "mem0";
                /** @description How to read 03/04/24, if the file does not show it */
                date_order?: "dmy" | "mdy" | "ymd";
                /** @description For times that have no zone, such as Europe/Brussels; else UTC */
                time_zone?: string;
                charset?: string;
                /** @description For rows that name no session, and for a document */
                session_id?: string;
                /** @description For rows that name no peer, and for a document */
                peer_id?: string;
                /** @description The peer who is only called "user" or "human" in the file */
                user?: string;
                /** @description Also derive memory about assistants and bots */
                observe_assistants?: boolean;
                /** @description The column of a table that holds the conversation */
                session_column?: string;
                /** @description The column of a table that holds the sender */
                peer_column?: string;
                /** @description The column of a table that holds the text */
                content_column?: string;
                /** @description The column of a table that holds the time */
                time_column?: string;
                /** @description The column of a table that holds the message's own id */
                id_column?: string;
                /** @description Columns not to read, with commas between */
                ignore_columns?: string;
            };
            header?: {
                /** @description A repeat returns the first operation */
                "Idempotency-Key"?: string;
            };
            path: {
                /** @example demo */
                workspace_id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/octet-stream": Bytes;
                "multipart/form-data": components["schemas"]["ImportUpload"];
            };
        };
        responses: {
            /** @description The file is safe, and will be imported in the background */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OperationAccepted"];
                };
            };
            /** @description The body is malformed or ended early */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Idempotency-Key was used with another file */
            409: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The file has more than WEIR_MAX_IMPORT_BYTES, a document more than MAX_FILE_SIZE, or an archive expands too far */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The file is not of a supported type or encoding */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The workspace's backlog is at its limit, and nothing was stored; see Retry-After */
            429: {
                headers: {
                    /** @description Seconds to wait */
                    "Retry-After"?: number;
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    previewImport: {
        parameters: {
            query?: {
                /** @description Usually found by itself. A document needs session_id and peer_id. */
                format?: "jsonl" | "json" | "csv" | "xlsx" | "document" | "chatgpt" | "claude" | "slack" | "discord" | "telegram" | "whatsapp" | "openai" | "sharegpt" | "honcho" | "mem0";
                /** @description How to read 03/04/24, if the file does not show it */
                date_order?: "dmy" | "mdy" | "ymd";
                /** @description For times that have no zone, such as Europe/Brussels; else UTC */
                time_zone?: string;
                charset?: string;
                /** @description For rows that name no session, and for a document */
                session_id?: string;
                /** @description For rows that name no peer, and for a document */
                peer_id?: string;
                /** @description The peer who is only called "user" or "human" in the file */
                user?: string;
                /** @description Also derive memory about assistants and bots */
                observe_assistants?: boolean;
                /** @description The column of a table that holds the conversation */
                session_column?: string;
                /** @description The column of a table that holds the sender */
                peer_column?: string;
                /** @description The column of a table that holds the text */
                content_column?: string;
                /** @description The column of a table that holds the time */
                time_column?: string;
                /** @description The column of a table that holds the message's own id */
                id_column?: string;
                /** @description Columns not to read, with commas between */
                ignore_columns?: string;
            };
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/octet-stream": Bytes;
                "multipart/form-data": components["schemas"]["ImportUpload"];
            };
        };
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ImportPreview"];
                };
            };
            /** @description The body is malformed or ended early */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The file has more than WEIR_MAX_IMPORT_BYTES, a document more than MAX_FILE_SIZE, or an archive expands too far */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The file is not of a supported type or encoding */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    listImportRejections: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                operation_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description JSON Lines */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/x-ndjson": Bytes;
                    "application/octet-stream": Bytes;
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description No such import, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    createExport: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
            };
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["ExportCreate"];
            };
        };
        responses: {
            /** @description It will be written in the background */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OperationAccepted"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description No such workspace or session, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    downloadExport: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                operation_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description JSON Lines that can be imported */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/x-ndjson": Bytes;
                    "application/octet-stream": Bytes;
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description No such export, or it has expired, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description It has not completed */
            409: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    createErasure: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ErasureCreate"];
            };
        };
        responses: {
            /** @description It is closed, and will be erased in the background */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OperationAccepted"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description No such peer, session or workspace, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    listWebhooks: {
        parameters: {
            query?: {
                page?: number;
                size?: number;
            };
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["WebhookPage"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    getOrCreateWebhook: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["WebhookCreate"];
            };
        };
        responses: {
            /** @description The URL was known */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SavedWebhook"];
                };
            };
            /** @description Created */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SavedWebhook"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description No such workspace, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The workspace has as many endpoints as it may */
            409: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    testWebhooks: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": null;
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description No such workspace, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    deleteWebhook: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                endpoint_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Done */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description No such endpoint, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    listWebhookDeliveries: {
        parameters: {
            query?: {
                status?: components["schemas"]["OperationStatus"];
                limit?: number;
                offset?: number;
                cursor?: string;
            };
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
                endpoint_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OperationPage"];
                };
            };
            /** @description The cursor is damaged, or belongs to another list */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description No such endpoint, or the workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    listEvents: {
        parameters: {
            query?: {
                /** @description Types, repeated or with commas between them */
                events?: components["schemas"]["EventType"][];
                session_id?: string;
                peer_id?: string;
                operation_id?: string;
                /** @description The page begins just past this event */
                cursor?: string;
                /** @description Only events after this one */
                since_lifecycle_id?: string;
                /** @description Newest first */
                reverse?: boolean;
                limit?: number;
                offset?: number;
            };
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["LifecyclePage"];
                };
            };
            /** @description Needs one of: an admin key; the workspace's key; a session's key with its own session_id; a peer's key with its own peer_id */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    streamEvents: {
        parameters: {
            query?: {
                /** @description Types, repeated or with commas between them */
                events?: components["schemas"]["EventType"][];
                session_id?: string;
                peer_id?: string;
                operation_id?: string;
                /** @description Begins after this event */
                since_lifecycle_id?: string;
            };
            header?: {
                /** @description Wins over since_lifecycle_id */
                "Last-Event-ID"?: string;
            };
            path: {
                /** @example demo */
                workspace_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The stream. It ends at shutdown, when the key expires, and if it is read too slowly */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/event-stream": string;
                };
            };
            /** @description Needs one of: an admin key; the workspace's key; a session's key with its own session_id; a peer's key with its own peer_id */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    createKey: {
        parameters: {
            query: {
                workspace_id: string;
                peer_id?: string;
                session_id?: string;
                expires_at?: string | number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Key"];
                };
            };
            /** @description Needs one of: an admin key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description Auth is off */
            405: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
        };
    };
    getHealth: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Health"];
                };
            };
        };
    };
    getReadiness: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Readiness"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    getMetrics: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The metrics, in Prometheus's text format */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/plain": string;
                };
            };
            /** @description Needs one of: an admin key */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    callMcp: {
        parameters: {
            query?: {
                /** @description The tools' default peer; else the key's */
                peer_id?: string;
                /** @description The tools' default session; else the key's */
                session_id?: string;
            };
            header?: never;
            path: {
                /** @example demo */
                workspace_id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["JsonRpcMessage"] | components["schemas"]["JsonRpcMessage"][];
            };
        };
        responses: {
            /** @description The JSON-RPC reply */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": unknown;
                    "text/event-stream": string;
                };
            };
            /** @description A notification was taken. The body is empty */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": unknown;
                    "text/event-stream": string;
                };
            };
            /** @description A JSON-RPC error: the message or the protocol's version is not understood */
            400: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": unknown;
                    "text/event-stream": string;
                };
            };
            /** @description Needs one of: an admin key; the workspace's key; a session's key for what the other routes allow it; a peer's key for what the other routes allow it */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The workspace is being deleted */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description A JSON-RPC error: Accept must list both application/json and text/event-stream */
            406: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": unknown;
                    "text/event-stream": string;
                };
            };
            /** @description The body has more than 1 MiB */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The body is not of a supported type */
            415: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
            /** @description The request is invalid */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ValidationError"];
                };
            };
            /** @description The database is unavailable, or it or the server is busy; see Retry-After */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
    getOpenApi: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Success */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": {
                        [key: string]: unknown;
                    };
                };
            };
            /** @description The Host or the Origin is not allowed */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Error"];
                };
            };
        };
    };
}
