openapi: 3.0.3
info:
  title: Moddesk
  version: '1'
  description: 'The register of proposals, the Codes, meetings, market data and results.
    Published material needs no token. Make one on your account''s page, and send
    it as `Authorization: Bearer TOKEN`.'
paths:
  /api/v1/:
    get:
      operationId: root
      description: The address of each top collection.
      tags:
      - start
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                type: object
                additionalProperties:
                  type: string
          description: ''
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /api/v1/datasets/:
    get:
      operationId: datasets_list
      description: 'Market data: the caller''s organisation''s, what is shared with
        it, and what is public.'
      parameters:
      - in: query
        name: is_public
        schema:
          type: string
          format: date-time
          nullable: true
          enum:
          - 'false'
          - 'true'
        description: |-
          * `true` - true
          * `false` - false
      - name: ordering
        required: false
        in: query
        description: Any of created_at and name, with commas between. A leading -
          reverses one.
        schema:
          type: string
      - in: query
        name: organisation
        schema:
          type: string
        description: Its owner's name.
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - name: search
        required: false
        in: query
        description: Words that must all be found.
        schema:
          type: string
      tags:
      - datasets
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedDatasetList'
          description: ''
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
    post:
      operationId: datasets_create
      description: Upload files as a dataset, private to the caller's organisation.
        Poll its `url` until it has been read.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      tags:
      - datasets
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/UploadBodyRequest'
        required: true
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Dataset'
          description: ''
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: It cannot be done as things now stand.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '415':
          description: The body is of a type that is not read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '412':
          description: It was asked from a stale copy.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The Idempotency-Key was used for another request.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /api/v1/datasets/{id}/:
    get:
      operationId: datasets_retrieve
      description: 'Market data: the caller''s organisation''s, what is shared with
        it, and what is public.'
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - datasets
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Dataset'
          description: ''
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
    patch:
      operationId: datasets_partial_update
      description: Rename it.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag of the caller's copy.
        required: true
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - datasets
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedDatasetNameBodyRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Dataset'
          description: ''
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: It cannot be done as things now stand.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '415':
          description: The body is of a type that is not read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '412':
          description: It has changed since the caller got it.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '428':
          description: If-Match is missing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /api/v1/datasets/{id}/answers/:
    post:
      operationId: datasets_answers_create
      description: Answer its questions, or correct what was understood. The files
        are read again.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - datasets
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AnswersBodyRequest'
            examples:
              SayWhatTheColumnsHold:
                value:
                  shapes:
                  - headings:
                    - When
                    - Price
                    columns:
                      When: period
                      Price: PIMB
                summary: Say what the columns hold
        required: true
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Dataset'
          description: ''
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: It cannot be done as things now stand.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '415':
          description: The body is of a type that is not read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '412':
          description: It was asked from a stale copy.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The Idempotency-Key was used for another request.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /api/v1/datasets/{id}/cancel/:
    post:
      operationId: datasets_cancel_create
      description: Stop reading its latest change.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - datasets
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Dataset'
          description: ''
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: It cannot be done as things now stand.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '415':
          description: The body is of a type that is not read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '412':
          description: It was asked from a stale copy.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The Idempotency-Key was used for another request.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /api/v1/datasets/{id}/discard/:
    post:
      operationId: datasets_discard_create
      description: Give up a change that was refused, so that the next starts from
        the current revision.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - datasets
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Dataset'
          description: ''
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: It cannot be done as things now stand.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '415':
          description: The body is of a type that is not read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '412':
          description: It was asked from a stale copy.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The Idempotency-Key was used for another request.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /api/v1/datasets/{id}/files/{file}/:
    get:
      operationId: datasets_files_retrieve
      description: A file exactly as it was given.
      parameters:
      - in: path
        name: file
        schema:
          type: string
          format: uuid
        required: true
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - datasets
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        '410':
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          description: A stored file is lost or damaged.
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /api/v1/datasets/{id}/publish/:
    post:
      operationId: datasets_publish_create
      description: Let anyone read it, download it and run on it.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - datasets
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/OpeningBodyRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Dataset'
          description: ''
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: It cannot be done as things now stand.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '415':
          description: The body is of a type that is not read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '412':
          description: It was asked from a stale copy.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The Idempotency-Key was used for another request.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /api/v1/datasets/{id}/revisions/:
    get:
      operationId: datasets_revisions_list
      description: Those that have been read, newest first.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      tags:
      - datasets
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedDatasetRevisionSummaryList'
          description: ''
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
    post:
      operationId: datasets_revisions_create
      description: Add files, such as another week's, or remove some. Runs keep the
        revision that they used.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - datasets
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/FilesBodyRequest'
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Dataset'
          description: ''
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: It cannot be done as things now stand.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '415':
          description: The body is of a type that is not read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '412':
          description: It was asked from a stale copy.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The Idempotency-Key was used for another request.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /api/v1/datasets/{id}/revisions/{number}/:
    get:
      operationId: datasets_revisions_retrieve
      description: What was understood of its files, what they cover, and their quality.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - in: path
        name: number
        schema:
          type: integer
        required: true
      tags:
      - datasets
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DatasetRevision'
          description: ''
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /api/v1/datasets/{id}/share/:
    post:
      operationId: datasets_share_create
      description: Let another organisation read it, download it and run on it.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - datasets
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ShareBodyRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Dataset'
          description: ''
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: It cannot be done as things now stand.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '415':
          description: The body is of a type that is not read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '412':
          description: It was asked from a stale copy.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The Idempotency-Key was used for another request.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /api/v1/datasets/{id}/unshare/:
    post:
      operationId: datasets_unshare_create
      description: Hide it from an organisation again, and with it that organisation's
        runs on it.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - datasets
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/UnshareBodyRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Dataset'
          description: ''
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: It cannot be done as things now stand.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '415':
          description: The body is of a type that is not read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '412':
          description: It was asked from a stale copy.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The Idempotency-Key was used for another request.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /api/v1/datasets/{id}/withdraw/:
    post:
      operationId: datasets_withdraw_create
      description: Hide it from the public again.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - datasets
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Dataset'
          description: ''
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: It cannot be done as things now stand.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '415':
          description: The body is of a type that is not read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '412':
          description: It was asked from a stale copy.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The Idempotency-Key was used for another request.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /api/v1/documents/{id}/:
    get:
      operationId: documents_retrieve
      description: A document that was asked for, once it has been made. It is kept
        for an hour.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - documents
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        '410':
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          description: A stored file is lost or damaged.
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Pending'
          description: ''
        '409':
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          description: It could not be made.
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /api/v1/evidence/:
    get:
      operationId: evidence_list
      description: Runs that have been published on a proposal. Each reader is shown
        the detail that its publisher chose.
      parameters:
      - name: ordering
        required: false
        in: query
        description: Any of published_at, with commas between. A leading - reverses
          one.
        schema:
          type: string
      - in: query
        name: organisation
        schema:
          type: string
        description: Its publisher's name.
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: proposal
        schema:
          type: string
        description: Its ID.
      - in: query
        name: published_since
        schema:
          type: string
          format: date-time
      - name: search
        required: false
        in: query
        description: Words that must all be found.
        schema:
          type: string
      tags:
      - evidence
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedEvidenceList'
          description: ''
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
    post:
      operationId: evidence_create
      description: Publish a run, as it was previewed.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      tags:
      - evidence
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PublishBodyRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Evidence'
          description: ''
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: It cannot be done as things now stand.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '415':
          description: The body is of a type that is not read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '412':
          description: It was asked from a stale copy.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The Idempotency-Key was used for another request.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /api/v1/evidence/{id}/:
    get:
      operationId: evidence_retrieve
      description: Runs that have been published on a proposal. Each reader is shown
        the detail that its publisher chose.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - evidence
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Evidence'
          description: ''
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /api/v1/evidence/{id}/documents/{name}/:
    get:
      operationId: evidence_documents_retrieve
      description: The workbook for Excel, the impact assessment for Word, or the
        bundle that repeats the run elsewhere.
      parameters:
      - in: query
        name: copy
        schema:
          enum:
          - own
          - committee
          - public
          type: string
          default: own
          minLength: 1
        description: |-
          Whose view of the record it holds.

          * `own` - own
          * `committee` - committee
          * `public` - public
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - in: path
        name: name
        schema:
          type: string
          enum:
          - assessment
          - bundle
          - workbook
        required: true
      tags:
      - evidence
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        '410':
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          description: A stored file is lost or damaged.
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Pending'
          description: ''
        '409':
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          description: It could not be made.
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /api/v1/evidence/{id}/explanations/:
    get:
      operationId: evidence_explanations_retrieve
      description: A figure's formula on each side, with its terms. Each term links
        to its own, down to a file's row.
      parameters:
      - in: query
        name: before
        schema:
          type: string
          minLength: 1
        description: Given by links.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - in: query
        name: page
        schema:
          type: integer
          maximum: 100000000
          minimum: 1
          default: 1
        description: Of a sum's members.
      - in: query
        name: role
        schema:
          type: string
          minLength: 1
        description: Given by links.
      - in: query
        name: term
        schema:
          type: string
          minLength: 1
        description: Given by links.
      - in: query
        name: variable
        schema:
          type: string
          minLength: 1
        description: 'Such as CDIFFCNP[Ω,γ], with a parameter for each key: at.cmu=CMU_1&at.period=2024-01-18T17:00Z.
          By default, the first outcome''s largest change.'
      tags:
      - evidence
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Explanation'
          description: ''
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Pending'
          description: ''
        '409':
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          description: There is no result, or it cannot be worked out again.
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /api/v1/evidence/{id}/explanations/chain/:
    get:
      operationId: evidence_explanations_chain_retrieve
      description: The steps from a figure to where the two sides first differ, and
        the inputs there.
      parameters:
      - in: query
        name: before
        schema:
          type: string
          minLength: 1
        description: Given by links.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - in: query
        name: page
        schema:
          type: integer
          maximum: 100000000
          minimum: 1
          default: 1
        description: Of a sum's members.
      - in: query
        name: role
        schema:
          type: string
          minLength: 1
        description: Given by links.
      - in: query
        name: term
        schema:
          type: string
          minLength: 1
        description: Given by links.
      - in: query
        name: variable
        schema:
          type: string
          minLength: 1
        description: 'Such as CDIFFCNP[Ω,γ], with a parameter for each key: at.cmu=CMU_1&at.period=2024-01-18T17:00Z.
          By default, the first outcome''s largest change.'
      tags:
      - evidence
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Chain'
          description: ''
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Pending'
          description: ''
        '409':
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          description: There is no result, or it cannot be worked out again.
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /api/v1/evidence/{id}/results/:
    get:
      operationId: evidence_results_retrieve
      description: Who gains and who loses, by any grouping. JSON also has the sentence,
        the totals, claims and caveats.
      parameters:
      - in: query
        name: by
        schema:
          type: array
          items:
            type: string
            minLength: 1
        description: Any of the outcome's `groupings`, repeated or with commas between.
          By default, participant.
      - in: query
        name: format
        schema:
          enum:
          - json
          - csv
          - parquet
          type: string
          minLength: 1
        description: |-
          Or send Accept, or ask for results.csv.

          * `json` - json
          * `csv` - csv
          * `parquet` - parquet
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - in: query
        name: outcome
        schema:
          type: string
          minLength: 1
        description: A variable, such as CDIFFCNP. By default, the first.
      tags:
      - evidence
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Result'
              examples:
                Made-upData:
                  value:
                    page: https://moddesk.example/runs/8c1f0e0a-5f0b-4a55-9d0e-3f6f1d2b7c41/
                    sentence: The proposal leaves participants €300.00 worse off in
                      Payment on 6 January 2025.
                    is_made_up: true
                    detail: everything
                    withheld: []
                    caveats: []
                    notes: []
                    claims: []
                    agreements: []
                    no_change: null
                    provenance:
                      proposal: Example_1
                      rules: Example_1, version 1
                      baseline: the Code
                      ran_by: Alder Power
                      ran_at: '2025-06-03T10:15:00+01:00'
                      engine_version: '1'
                      alongside: []
                      labels: []
                      datasets: null
                      assumptions: null
                    outcomes:
                    - variable: PAY[u,γ]
                      description: Payment
                      unit: €
                      totals:
                        baseline: '1380.00'
                        proposal: '1080.00'
                        difference: '-300.00'
                      left_out: 0
                      first_day: '2025-01-06'
                      last_day: '2025-01-06'
                      counted: 4
                      groupings:
                      - participant
                      - day
                    outcome: PAY[u,γ]
                    unit: €
                    totals:
                      baseline: '1380.00'
                      proposal: '1080.00'
                      difference: '-300.00'
                    by:
                    - participant
                    rows:
                    - participant: PT_1
                      participant_name: Alder Power
                      baseline: '1380.00'
                      proposal: '1080.00'
                      difference: '-300.00'
                  summary: Made-up data
            text/csv:
              schema:
                type: string
            application/vnd.apache.parquet:
              schema:
                type: string
                format: binary
          description: ''
        '409':
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          description: There is no result yet, or there will be none.
        '410':
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          description: A stored file is lost or damaged.
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /api/v1/evidence/{id}/studies/{number}/results/:
    get:
      operationId: evidence_studies_results_retrieve
      description: A study that was published with it.
      parameters:
      - in: query
        name: by
        schema:
          enum:
          - point
          - turn
          - summary
          - participant
          - jurisdiction
          type: string
          default: point
          minLength: 1
        description: |-
          A turn is the two points between which the effect changes. A summary is the spread of the draws.

          * `point` - point
          * `turn` - turn
          * `summary` - summary
          * `participant` - participant
          * `jurisdiction` - jurisdiction
      - in: query
        name: format
        schema:
          enum:
          - json
          - csv
          - parquet
          type: string
          minLength: 1
        description: |-
          Or send Accept, or ask for results.csv.

          * `json` - json
          * `csv` - csv
          * `parquet` - parquet
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - in: path
        name: number
        schema:
          type: integer
        required: true
      tags:
      - evidence
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/StudyResult'
            text/csv:
              schema:
                type: string
            application/vnd.apache.parquet:
              schema:
                type: string
                format: binary
          description: ''
        '409':
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          description: There is no result yet, or there will be none.
        '410':
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          description: A stored file is lost or damaged.
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /api/v1/evidence/{id}/withdraw/:
    post:
      operationId: evidence_withdraw_create
      description: Mark it as withdrawn, as its publisher or the Secretariat. It stays
        on the record.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - evidence
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/EvidenceWithdrawalBodyRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Evidence'
          description: ''
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: It cannot be done as things now stand.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '415':
          description: The body is of a type that is not read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '412':
          description: It was asked from a stale copy.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The Idempotency-Key was used for another request.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /api/v1/evidence/preview/:
    post:
      operationId: evidence_preview_create
      description: What publishing a run would show, and what it could reveal. Nothing
        is published.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      tags:
      - evidence
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PreviewBodyRequest'
            examples:
              TotalsForAll,AndEachTheirOwnRows:
                value:
                  run: 8c1f0e0a-5f0b-4a55-9d0e-3f6f1d2b7c41
                  audience: everyone
                  detail: own
                summary: Totals for all, and each their own rows
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/EvidencePreview'
          description: ''
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: It cannot be done as things now stand.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '415':
          description: The body is of a type that is not read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '412':
          description: It was asked from a stale copy.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The Idempotency-Key was used for another request.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /api/v1/me/:
    get:
      operationId: me
      description: Whose token this is.
      tags:
      - start
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Me'
          description: ''
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /api/v1/previews/{key}/results/:
    get:
      operationId: previews_results_retrieve
      description: Who gains and who loses, by any grouping. JSON also has the sentence,
        the totals, claims and caveats.
      parameters:
      - in: query
        name: by
        schema:
          type: array
          items:
            type: string
            minLength: 1
        description: Any of the outcome's `groupings`, repeated or with commas between.
          By default, participant.
      - in: query
        name: format
        schema:
          enum:
          - json
          - csv
          - parquet
          type: string
          minLength: 1
        description: |-
          Or send Accept, or ask for results.csv.

          * `json` - json
          * `csv` - csv
          * `parquet` - parquet
      - in: path
        name: key
        schema:
          type: string
        description: From a preview.
        required: true
      - in: query
        name: outcome
        schema:
          type: string
          minLength: 1
        description: A variable, such as CDIFFCNP. By default, the first.
      tags:
      - evidence
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Result'
              examples:
                Made-upData:
                  value:
                    page: https://moddesk.example/runs/8c1f0e0a-5f0b-4a55-9d0e-3f6f1d2b7c41/
                    sentence: The proposal leaves participants €300.00 worse off in
                      Payment on 6 January 2025.
                    is_made_up: true
                    detail: everything
                    withheld: []
                    caveats: []
                    notes: []
                    claims: []
                    agreements: []
                    no_change: null
                    provenance:
                      proposal: Example_1
                      rules: Example_1, version 1
                      baseline: the Code
                      ran_by: Alder Power
                      ran_at: '2025-06-03T10:15:00+01:00'
                      engine_version: '1'
                      alongside: []
                      labels: []
                      datasets: null
                      assumptions: null
                    outcomes:
                    - variable: PAY[u,γ]
                      description: Payment
                      unit: €
                      totals:
                        baseline: '1380.00'
                        proposal: '1080.00'
                        difference: '-300.00'
                      left_out: 0
                      first_day: '2025-01-06'
                      last_day: '2025-01-06'
                      counted: 4
                      groupings:
                      - participant
                      - day
                    outcome: PAY[u,γ]
                    unit: €
                    totals:
                      baseline: '1380.00'
                      proposal: '1080.00'
                      difference: '-300.00'
                    by:
                    - participant
                    rows:
                    - participant: PT_1
                      participant_name: Alder Power
                      baseline: '1380.00'
                      proposal: '1080.00'
                      difference: '-300.00'
                  summary: Made-up data
            text/csv:
              schema:
                type: string
            application/vnd.apache.parquet:
              schema:
                type: string
                format: binary
          description: ''
        '409':
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          description: There is no result yet, or there will be none.
        '410':
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          description: A stored file is lost or damaged.
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /api/v1/proposals/{key}/needs/:
    get:
      operationId: proposals_needs_retrieve
      description: Each input that a run needs, where it is to be had, and which of
        some datasets supplies it.
      parameters:
      - in: query
        name: datasets
        schema:
          type: array
          items:
            type: string
            format: uuid
          maxItems: 100
        description: Their ids.
      - in: query
        name: draft
        schema:
          type: boolean
        description: Of the caller's own unsubmitted draft.
      - in: path
        name: key
        schema:
          type: string
        required: true
      - in: query
        name: reading
        schema:
          type: string
          nullable: true
          minLength: 1
        description: A reading's name or id, or null for the version's own text. By
          default, its first that can run.
      - in: query
        name: scenario
        schema:
          type: string
          maxLength: 50000
        description: Lines that may supply an input.
      - in: query
        name: version
        schema:
          type: integer
          minimum: 1
        description: By default, the newest that can run.
      tags:
      - proposals
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Needs'
          description: ''
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /api/v1/proposals/{key}/template/:
    get:
      operationId: proposals_template_retrieve
      description: An Excel workbook for the inputs that some datasets lack, to fill
        and upload.
      parameters:
      - in: query
        name: cmu
        schema:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 200
          maxItems: 1000
        description: Capacity Market Units to give rows to.
      - in: query
        name: datasets
        schema:
          type: array
          items:
            type: string
            format: uuid
          maxItems: 100
        description: Their ids.
      - in: query
        name: draft
        schema:
          type: boolean
        description: Of the caller's own unsubmitted draft.
      - in: query
        name: first_day
        schema:
          type: string
          format: date
      - in: path
        name: key
        schema:
          type: string
        required: true
      - in: query
        name: last_day
        schema:
          type: string
          format: date
      - in: query
        name: reading
        schema:
          type: string
          nullable: true
          minLength: 1
        description: A reading's name or id, or null for the version's own text. By
          default, its first that can run.
      - in: query
        name: scenario
        schema:
          type: string
          maxLength: 50000
        description: Lines that may supply an input.
      - in: query
        name: unit
        schema:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 200
          maxItems: 1000
        description: Generator Units to give rows to.
      - in: query
        name: version
        schema:
          type: integer
          minimum: 1
        description: By default, the newest that can run.
      - in: query
        name: with_statement
        schema:
          type: boolean
          default: false
        description: Ask for settled figures that spare inputs.
      tags:
      - proposals
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        '410':
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          description: A stored file is lost or damaged.
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /api/v1/requests/:
    get:
      operationId: requests_list
      description: Requests to run a scenario on private data, which the caller's
        organisation has made or been sent.
      parameters:
      - name: ordering
        required: false
        in: query
        description: Any of asked_at, with commas between. A leading - reverses one.
        schema:
          type: string
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - name: search
        required: false
        in: query
        description: Words that must all be found.
        schema:
          type: string
      tags:
      - requests
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedAskedSummaryList'
          description: ''
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
    post:
      operationId: requests_create
      description: Ask another organisation to run a scenario on its data, and publish
        the result.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      tags:
      - requests
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AskBodyRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Asked'
          description: ''
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: It cannot be done as things now stand.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '415':
          description: The body is of a type that is not read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '412':
          description: It was asked from a stale copy.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The Idempotency-Key was used for another request.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /api/v1/requests/{id}/:
    get:
      operationId: requests_retrieve
      description: Requests to run a scenario on private data, which the caller's
        organisation has made or been sent.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - requests
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Asked'
          description: ''
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /api/v1/requests/{id}/decline/:
    post:
      operationId: requests_decline_create
      description: Decline it, as the owner.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - requests
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DeclineBodyRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Asked'
          description: ''
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: It cannot be done as things now stand.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '415':
          description: The body is of a type that is not read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '412':
          description: It was asked from a stale copy.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The Idempotency-Key was used for another request.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /api/v1/requests/{id}/run/:
    post:
      operationId: requests_run_create
      description: Run it, as the owner. The asker hears nothing until the run is
        published as evidence.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - requests
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DataBodyRequest'
        required: true
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Run'
          description: ''
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: It cannot be done as things now stand.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '415':
          description: The body is of a type that is not read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '412':
          description: It was asked from a stale copy.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The Idempotency-Key was used for another request.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /api/v1/requests/{id}/withdraw/:
    post:
      operationId: requests_withdraw_create
      description: Withdraw it, as the asker.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - requests
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Asked'
          description: ''
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: It cannot be done as things now stand.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '415':
          description: The body is of a type that is not read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '412':
          description: It was asked from a stale copy.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The Idempotency-Key was used for another request.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /api/v1/runs/:
    get:
      operationId: runs_list
      description: The caller's organisation's comparisons of a proposal with the
        Code. Others see only their evidence.
      parameters:
      - in: query
        name: created_since
        schema:
          type: string
          format: date-time
      - in: query
        name: dataset
        schema:
          type: string
          format: uuid
      - name: ordering
        required: false
        in: query
        description: Any of created_at, with commas between. A leading - reverses
          one.
        schema:
          type: string
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: proposal
        schema:
          type: string
        description: Its ID or key.
      - name: search
        required: false
        in: query
        description: Words that must all be found.
        schema:
          type: string
      - in: query
        name: state
        schema:
          type: string
          enum:
          - cancelled
          - done
          - failed
          - running
          - waiting
        description: |-
          * `waiting` - waiting
          * `running` - running
          * `done` - done
          * `failed` - failed
          * `cancelled` - cancelled
      tags:
      - runs
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedRunList'
          description: ''
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
    post:
      operationId: runs_create
      description: Start a run. Poll its `url` until it is done, and then get its
        `results`.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      tags:
      - runs
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RunBodyRequest'
            examples:
              AProposalOnSomeData:
                value:
                  proposal: Mod_07_24
                  datasets:
                  - 3f2b8c1e-7a4d-4e0b-9c55-0d6e1a9b2f70
                summary: A proposal on some data
              OneVersionAgainstAnother,ForAWeek:
                value:
                  proposal: Mod_07_24
                  version: 2
                  against:
                    proposal: Mod_07_24
                    version: 1
                  datasets:
                  - 3f2b8c1e-7a4d-4e0b-9c55-0d6e1a9b2f70
                  from_day: '2024-01-14'
                  to_day: '2024-01-20'
                summary: One version against another, for a week
        required: true
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/StartedRun'
          description: ''
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: It cannot be done as things now stand.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '415':
          description: The body is of a type that is not read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '412':
          description: It was asked from a stale copy.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The Idempotency-Key was used for another request.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /api/v1/runs/{id}/:
    get:
      operationId: runs_retrieve
      description: The caller's organisation's comparisons of a proposal with the
        Code. Others see only their evidence.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - runs
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Run'
          description: ''
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /api/v1/runs/{id}/cancel/:
    post:
      operationId: runs_cancel_create
      description: Stop it.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - runs
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Run'
          description: ''
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: It cannot be done as things now stand.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '415':
          description: The body is of a type that is not read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '412':
          description: It was asked from a stale copy.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The Idempotency-Key was used for another request.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /api/v1/runs/{id}/documents/{name}/:
    get:
      operationId: runs_documents_retrieve
      description: The workbook for Excel, the impact assessment for Word, or the
        bundle that repeats the run elsewhere.
      parameters:
      - in: query
        name: copy
        schema:
          enum:
          - own
          - committee
          - public
          type: string
          default: own
          minLength: 1
        description: |-
          Whose view of the record it holds.

          * `own` - own
          * `committee` - committee
          * `public` - public
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - in: path
        name: name
        schema:
          type: string
          enum:
          - assessment
          - bundle
          - workbook
        required: true
      tags:
      - runs
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
          description: ''
        '410':
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          description: A stored file is lost or damaged.
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Pending'
          description: ''
        '409':
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          description: It could not be made.
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /api/v1/runs/{id}/explanations/:
    get:
      operationId: runs_explanations_retrieve
      description: A figure's formula on each side, with its terms. Each term links
        to its own, down to a file's row.
      parameters:
      - in: query
        name: before
        schema:
          type: string
          minLength: 1
        description: Given by links.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - in: query
        name: page
        schema:
          type: integer
          maximum: 100000000
          minimum: 1
          default: 1
        description: Of a sum's members.
      - in: query
        name: role
        schema:
          type: string
          minLength: 1
        description: Given by links.
      - in: query
        name: term
        schema:
          type: string
          minLength: 1
        description: Given by links.
      - in: query
        name: variable
        schema:
          type: string
          minLength: 1
        description: 'Such as CDIFFCNP[Ω,γ], with a parameter for each key: at.cmu=CMU_1&at.period=2024-01-18T17:00Z.
          By default, the first outcome''s largest change.'
      tags:
      - runs
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Explanation'
          description: ''
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Pending'
          description: ''
        '409':
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          description: There is no result, or it cannot be worked out again.
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /api/v1/runs/{id}/explanations/chain/:
    get:
      operationId: runs_explanations_chain_retrieve
      description: The steps from a figure to where the two sides first differ, and
        the inputs there.
      parameters:
      - in: query
        name: before
        schema:
          type: string
          minLength: 1
        description: Given by links.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - in: query
        name: page
        schema:
          type: integer
          maximum: 100000000
          minimum: 1
          default: 1
        description: Of a sum's members.
      - in: query
        name: role
        schema:
          type: string
          minLength: 1
        description: Given by links.
      - in: query
        name: term
        schema:
          type: string
          minLength: 1
        description: Given by links.
      - in: query
        name: variable
        schema:
          type: string
          minLength: 1
        description: 'Such as CDIFFCNP[Ω,γ], with a parameter for each key: at.cmu=CMU_1&at.period=2024-01-18T17:00Z.
          By default, the first outcome''s largest change.'
      tags:
      - runs
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Chain'
          description: ''
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Pending'
          description: ''
        '409':
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          description: There is no result, or it cannot be worked out again.
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /api/v1/runs/{id}/interactions/:
    get:
      operationId: runs_interactions_retrieve
      description: What proposals that were run together do, less the sum of what
        each does alone.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - runs
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Interactions'
          description: ''
        '409':
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          description: One of the runs has no result.
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /api/v1/runs/{id}/results/:
    get:
      operationId: runs_results_retrieve
      description: Who gains and who loses, by any grouping. JSON also has the sentence,
        the totals, claims and caveats.
      parameters:
      - in: query
        name: by
        schema:
          type: array
          items:
            type: string
            minLength: 1
        description: Any of the outcome's `groupings`, repeated or with commas between.
          By default, participant.
      - in: query
        name: format
        schema:
          enum:
          - json
          - csv
          - parquet
          type: string
          minLength: 1
        description: |-
          Or send Accept, or ask for results.csv.

          * `json` - json
          * `csv` - csv
          * `parquet` - parquet
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - in: query
        name: outcome
        schema:
          type: string
          minLength: 1
        description: A variable, such as CDIFFCNP. By default, the first.
      tags:
      - runs
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Result'
              examples:
                Made-upData:
                  value:
                    page: https://moddesk.example/runs/8c1f0e0a-5f0b-4a55-9d0e-3f6f1d2b7c41/
                    sentence: The proposal leaves participants €300.00 worse off in
                      Payment on 6 January 2025.
                    is_made_up: true
                    detail: everything
                    withheld: []
                    caveats: []
                    notes: []
                    claims: []
                    agreements: []
                    no_change: null
                    provenance:
                      proposal: Example_1
                      rules: Example_1, version 1
                      baseline: the Code
                      ran_by: Alder Power
                      ran_at: '2025-06-03T10:15:00+01:00'
                      engine_version: '1'
                      alongside: []
                      labels: []
                      datasets: null
                      assumptions: null
                    outcomes:
                    - variable: PAY[u,γ]
                      description: Payment
                      unit: €
                      totals:
                        baseline: '1380.00'
                        proposal: '1080.00'
                        difference: '-300.00'
                      left_out: 0
                      first_day: '2025-01-06'
                      last_day: '2025-01-06'
                      counted: 4
                      groupings:
                      - participant
                      - day
                    outcome: PAY[u,γ]
                    unit: €
                    totals:
                      baseline: '1380.00'
                      proposal: '1080.00'
                      difference: '-300.00'
                    by:
                    - participant
                    rows:
                    - participant: PT_1
                      participant_name: Alder Power
                      baseline: '1380.00'
                      proposal: '1080.00'
                      difference: '-300.00'
                  summary: Made-up data
            text/csv:
              schema:
                type: string
            application/vnd.apache.parquet:
              schema:
                type: string
                format: binary
          description: ''
        '409':
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          description: There is no result yet, or there will be none.
        '410':
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          description: A stored file is lost or damaged.
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /api/v1/scenarios/:
    get:
      operationId: scenarios_list
      description: Lines that the caller's organisation keeps by name. A run takes
        one as `saved_scenario`.
      parameters:
      - name: ordering
        required: false
        in: query
        description: Any of name and saved_at, with commas between. A leading - reverses
          one.
        schema:
          type: string
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - name: search
        required: false
        in: query
        description: Words that must all be found.
        schema:
          type: string
      tags:
      - scenarios
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedScenarioList'
          description: ''
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
    post:
      operationId: scenarios_create
      description: Save a scenario.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      tags:
      - scenarios
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ScenarioBodyRequest'
            examples:
              Dearer:
                value:
                  code: tsc
                  name: Prices doubled
                  text: PIMB[γ] = PIMB[γ] × 2
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Scenario'
          description: ''
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: It cannot be done as things now stand.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '415':
          description: The body is of a type that is not read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '412':
          description: It was asked from a stale copy.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The Idempotency-Key was used for another request.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /api/v1/scenarios/{id}/:
    get:
      operationId: scenarios_retrieve
      description: Lines that the caller's organisation keeps by name. A run takes
        one as `saved_scenario`.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - scenarios
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Scenario'
          description: ''
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
    patch:
      operationId: scenarios_partial_update
      description: Rename it, or change its lines. Runs keep the lines that they ran.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag of the caller's copy.
        required: true
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - scenarios
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedScenarioEditBodyRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Scenario'
          description: ''
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: It cannot be done as things now stand.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '415':
          description: The body is of a type that is not read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '412':
          description: It has changed since the caller got it.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '428':
          description: If-Match is missing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
    delete:
      operationId: scenarios_destroy
      description: Delete it. Runs keep the lines that they ran.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - scenarios
      security:
      - token: []
      responses:
        '204':
          description: No response body
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: It cannot be done as things now stand.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '415':
          description: The body is of a type that is not read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /api/v1/studies/:
    get:
      operationId: studies_list
      description: Runs of the caller's organisation, repeated for many values of
        some parameters.
      parameters:
      - name: ordering
        required: false
        in: query
        description: Any of created_at, with commas between. A leading - reverses
          one.
        schema:
          type: string
      - name: page
        required: false
        in: query
        description: A page number within the paginated result set.
        schema:
          type: integer
      - name: page_size
        required: false
        in: query
        description: Number of results to return per page.
        schema:
          type: integer
      - in: query
        name: run
        schema:
          type: string
          format: uuid
      - name: search
        required: false
        in: query
        description: Words that must all be found.
        schema:
          type: string
      tags:
      - studies
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedStudyList'
          description: ''
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
    post:
      operationId: studies_create
      description: Start a sweep or a Monte Carlo study. Poll its `url` until it is
        done, and then get its `results`.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      tags:
      - studies
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/StudyBodyRequest'
            examples:
              ASweep:
                value:
                  run: 8c1f0e0a-5f0b-4a55-9d0e-3f6f1d2b7c41
                  sweep:
                  - variable: PIMB
                    how: scale
                    low: '1'
                    high: '3'
                    step: '0.25'
                summary: A sweep
              Draws:
                value:
                  run: 8c1f0e0a-5f0b-4a55-9d0e-3f6f1d2b7c41
                  draws:
                    parameters:
                    - variable: PIMB
                      how: scale
                      distribution: normal
                      numbers:
                      - '1'
                      - '0.2'
        required: true
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Study'
          description: ''
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: It cannot be done as things now stand.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '415':
          description: The body is of a type that is not read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '412':
          description: It was asked from a stale copy.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The Idempotency-Key was used for another request.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /api/v1/studies/{id}/:
    get:
      operationId: studies_retrieve
      description: Runs of the caller's organisation, repeated for many values of
        some parameters.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - studies
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Study'
          description: ''
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /api/v1/studies/{id}/cancel/:
    post:
      operationId: studies_cancel_create
      description: Stop it.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - studies
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Study'
          description: ''
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: It cannot be done as things now stand.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '415':
          description: The body is of a type that is not read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '412':
          description: It was asked from a stale copy.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The Idempotency-Key was used for another request.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /api/v1/studies/{id}/results/:
    get:
      operationId: studies_results_retrieve
      description: The totals at each point, or each participant's or jurisdiction's
        difference there.
      parameters:
      - in: query
        name: by
        schema:
          enum:
          - point
          - turn
          - summary
          - participant
          - jurisdiction
          type: string
          default: point
          minLength: 1
        description: |-
          A turn is the two points between which the effect changes. A summary is the spread of the draws.

          * `point` - point
          * `turn` - turn
          * `summary` - summary
          * `participant` - participant
          * `jurisdiction` - jurisdiction
      - in: query
        name: format
        schema:
          enum:
          - json
          - csv
          - parquet
          type: string
          minLength: 1
        description: |-
          Or send Accept, or ask for results.csv.

          * `json` - json
          * `csv` - csv
          * `parquet` - parquet
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - studies
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/StudyResult'
            text/csv:
              schema:
                type: string
            application/vnd.apache.parquet:
              schema:
                type: string
                format: binary
          description: ''
        '409':
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          description: There is no result yet, or there will be none.
        '410':
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          description: A stored file is lost or damaged.
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /api/v1/studies/{id}/run/:
    post:
      operationId: studies_run_create
      description: Start an ordinary run of one of its points, to open that down to
        its inputs.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - studies
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PointBodyRequest'
        required: true
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Run'
          description: ''
        '400':
          description: The request is at fault. `errors` says where.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: A token is needed, or the one given does not work.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The caller may not do this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is nothing here that the caller may see.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many requests. `Retry-After` says how many seconds to wait.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: It cannot be done as things now stand.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '415':
          description: The body is of a type that is not read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '412':
          description: It was asked from a stale copy.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The Idempotency-Key was used for another request.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
components:
  schemas:
    Agreement:
      type: object
      description: How closely the baseline reproduces the settled figures in the
        data.
      properties:
        variable:
          type: string
        unit:
          type: string
        compared:
          type: integer
        matching:
          type: integer
        settled:
          type: string
        calculated:
          type: string
      required:
      - variable
      - unit
      - compared
      - matching
      - settled
      - calculated
    AnswersBodyRequest:
      type: object
      properties:
        shapes:
          type: array
          items:
            type: object
            additionalProperties: {}
          description: As in a mapping.
          minItems: 1
        replace:
          type: boolean
          default: false
          description: Drop the earlier answers for these shapes.
      required:
      - shapes
      additionalProperties: false
    AskBodyRequest:
      type: object
      description: Which of a proposal's texts. By default, the newest version's first
        reading that runs, or else its own text.
      properties:
        version:
          type: integer
          minimum: 1
          description: By default, the newest that can run.
        reading:
          type: string
          nullable: true
          minLength: 1
          description: A reading's name or id, or null for the version's own text.
            By default, its first that can run.
        proposal:
          type: string
          minLength: 1
          description: Its ID, such as Mod_07_24, or a draft's key.
        reason:
          type: string
          minLength: 1
          description: The other organisation reads it.
          maxLength: 2000
        owner:
          type: string
          minLength: 1
          description: The name or id of the organisation to ask.
        scenario:
          type: string
          default: ''
          description: With none, the data as it stands.
          maxLength: 50000
      required:
      - owner
      - proposal
      - reason
      additionalProperties: false
    Asked:
      type: object
      properties:
        id:
          type: string
          format: uuid
        url:
          type: string
          format: uri
          readOnly: true
        page:
          type: string
          format: uri
          readOnly: true
          description: Where a person reads it.
        asker:
          type: string
        owner:
          type: string
        asked_at:
          type: string
          format: date-time
        proposal:
          type: string
        version:
          type: integer
        reading:
          type: string
          nullable: true
        scenario:
          type: string
        reason:
          type: string
        ending:
          type: string
          description: declined, withdrawn or empty.
        refusal:
          type: string
          description: Why it was declined.
        is_open:
          type: boolean
        answers:
          type: array
          items:
            type: string
          readOnly: true
          description: The addresses of the evidence that answers it.
      required:
      - id
      - url
      - page
      - asker
      - owner
      - asked_at
      - proposal
      - version
      - reading
      - scenario
      - reason
      - ending
      - refusal
      - is_open
      - answers
    AskedSummary:
      type: object
      properties:
        id:
          type: string
          format: uuid
        url:
          type: string
          format: uri
          readOnly: true
        page:
          type: string
          format: uri
          readOnly: true
          description: Where a person reads it.
        asker:
          type: string
        owner:
          type: string
        asked_at:
          type: string
          format: date-time
        proposal:
          type: string
        version:
          type: integer
        reading:
          type: string
          nullable: true
        scenario:
          type: string
        reason:
          type: string
        ending:
          type: string
          description: declined, withdrawn or empty.
        refusal:
          type: string
          description: Why it was declined.
      required:
      - id
      - url
      - page
      - asker
      - owner
      - asked_at
      - proposal
      - version
      - reading
      - scenario
      - reason
      - ending
      - refusal
    Assumptions:
      type: object
      properties:
        scenario:
          type: string
        constants:
          type: object
          additionalProperties:
            type: string
        from_day:
          type: string
          format: date
          nullable: true
        to_day:
          type: string
          format: date
          nullable: true
        cut_start:
          type: string
          format: date-time
          nullable: true
        cut_end:
          type: string
          format: date-time
          nullable: true
        allow_gaps:
          type: boolean
      required:
      - scenario
      - constants
      - from_day
      - to_day
      - cut_start
      - cut_end
      - allow_gaps
    AxisBodyRequest:
      type: object
      description: 'What varies: a `variable` and `how`, or else a `number` in the
        run''s scenario.'
      properties:
        number:
          type: integer
          minimum: 1
          description: Counted from 1, through all its lines.
        variable:
          type: string
          minLength: 1
          description: Such as PIMB[γ], or PIMB.
        how:
          enum:
          - scale
          - shift
          - set
          - window
          type: string
          description: |-
            A window sets it `to` a value from `start`, and varies for how many hours.

            * `scale` - scale
            * `shift` - shift
            * `set` - set
            * `window` - window
        units:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 200
          description: Only for these.
          maxItems: 1000
        start:
          type: string
          format: date-time
        end:
          type: string
          format: date-time
        to:
          type: string
          minLength: 1
          description: 'For a window: a decimal, "true" or "false".'
        alone:
          type: boolean
          description: 'For a window: the flag is the opposite at other times.'
        low:
          type: string
          format: decimal
          pattern: ^-?\d{0,12}(?:\.\d{0,6})?$
        high:
          type: string
          format: decimal
          pattern: ^-?\d{0,12}(?:\.\d{0,6})?$
        step:
          type: string
          format: decimal
          pattern: ^-?\d{0,12}(?:\.\d{0,6})?$
      required:
      - high
      - low
      - step
      additionalProperties: false
    Cell:
      type: object
      properties:
        file:
          type: string
          nullable: true
        sheet:
          type: string
          nullable: true
        column:
          type: string
          nullable: true
        row:
          type: integer
          nullable: true
      required:
      - file
      - sheet
      - column
      - row
    Chain:
      type: object
      properties:
        steps:
          type: array
          items:
            $ref: '#/components/schemas/WorkedFigure'
        is_complete:
          type: boolean
        inputs:
          type: array
          items:
            $ref: '#/components/schemas/InputFigure'
      required:
      - steps
      - is_complete
      - inputs
    ClaimVerdict:
      type: object
      properties:
        text:
          type: string
        holds:
          type: boolean
          nullable: true
          description: Null if the data does not test it.
        tested:
          type: integer
        failures:
          type: integer
        example:
          type: string
          nullable: true
          description: Of a failure.
        reason:
          type: string
          nullable: true
          description: Why it was not tested.
      required:
      - text
      - holds
      - tested
      - failures
      - example
      - reason
    Column:
      type: object
      properties:
        heading:
          type: string
          nullable: true
          description: As the file has it.
        name:
          type: string
          nullable: true
        use:
          type: string
          description: key, variable, ignored or unknown.
        variable:
          type: string
          nullable: true
        unit:
          type: string
          nullable: true
        near:
          type: array
          items:
            type: string
          description: What an unknown column might be.
      required:
      - heading
      - name
      - use
      - variable
      - unit
      - near
    Convention:
      type: object
      properties:
        answer:
          type: string
          description: The answer in a mapping that would correct it.
        value:
          type: string
        basis:
          type: string
          description: answered, shown or assumed.
        column:
          type: string
          nullable: true
      required:
      - answer
      - value
      - basis
      - column
    CoverBody:
      type: object
      description: For whom and when a table of trades, or any other list, holds every
        row.
      properties:
        table:
          type: string
          description: As the proposal's needs give it. By default, every one.
        covers:
          enum:
          - own
          - market
          type: string
          description: |-
            Some units' rows, or the whole market's.

            * `own` - own
            * `market` - market
        covers_only:
          type: array
          items:
            type: string
            maxLength: 200
          description: Those units or participants. By default, those that its rows
            name.
          maxItems: 1000
        covers_from:
          type: string
          format: date
        covers_to:
          type: string
          format: date
      required:
      - covers
      additionalProperties: false
    CoverBodyRequest:
      type: object
      description: For whom and when a table of trades, or any other list, holds every
        row.
      properties:
        table:
          type: string
          minLength: 1
          description: As the proposal's needs give it. By default, every one.
        covers:
          enum:
          - own
          - market
          type: string
          description: |-
            Some units' rows, or the whole market's.

            * `own` - own
            * `market` - market
        covers_only:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 200
          description: Those units or participants. By default, those that its rows
            name.
          maxItems: 1000
        covers_from:
          type: string
          format: date
        covers_to:
          type: string
          format: date
      required:
      - covers
      additionalProperties: false
    CoverQuestion:
      type: object
      properties:
        table:
          type: string
          description: For a run's `covers`.
        sources:
          type: string
      required:
      - table
      - sources
    Coverage:
      type: object
      properties:
        variable:
          type: string
        unit:
          type: string
        count:
          type: integer
          description: Of its values.
        stretches:
          type: array
          items:
            $ref: '#/components/schemas/Stretch'
          readOnly: true
          description: The days on which it has values.
      required:
      - variable
      - unit
      - count
      - stretches
    Cure:
      type: object
      description: Fields to add to the run's `request`, with which it may succeed.
      properties:
        allow_gaps:
          type: boolean
        cut_start:
          type: string
          format: date-time
        cut_end:
          type: string
          format: date-time
        participants:
          type: array
          items:
            type: string
        units:
          type: array
          items:
            type: string
    DataBodyRequest:
      type: object
      properties:
        datasets:
          type: array
          items:
            type: string
            format: uuid
          description: Their ids.
          maxItems: 100
          minItems: 1
      required:
      - datasets
      additionalProperties: false
    DataChoice:
      type: object
      properties:
        value:
          type: string
        description:
          type: string
      required:
      - value
      - description
    DataProblem:
      type: object
      description: A fault in a file, with as much of its place as is known.
      properties:
        detail:
          type: string
        file:
          type: string
          nullable: true
        sheet:
          type: string
          nullable: true
        row:
          type: integer
          nullable: true
          description: As a spreadsheet numbers it.
        column:
          type: string
          nullable: true
        value:
          type: string
          nullable: true
      required:
      - detail
      - file
      - sheet
      - row
      - column
      - value
    DataQuestion:
      type: object
      description: What a file cannot tell. Post the `answer` for a shape with these
        `headings` to the dataset's `answers`.
      properties:
        text:
          type: string
        cure:
          type: string
          description: How to change the file instead.
        file:
          type: string
          nullable: true
        sheet:
          type: string
          nullable: true
        headings:
          type: array
          items:
            type: string
        answer:
          type: string
          description: Its name in a mapping, such as date_order.
        column:
          type: string
          nullable: true
          description: The heading, where the answer is given for each column.
        choices:
          type: array
          items:
            $ref: '#/components/schemas/DataChoice'
          description: With none, the value is typed, as a variable's name is.
      required:
      - text
      - cure
      - file
      - sheet
      - headings
      - answer
      - column
      - choices
    DataUsed:
      type: object
      properties:
        name:
          type: string
        revision:
          type: integer
        hash:
          type: string
      required:
      - name
      - revision
      - hash
    Dataset:
      type: object
      description: From `state` to `files`, its owner is told of the latest change,
        and others of the current revision.
      properties:
        id:
          type: string
          format: uuid
        url:
          type: string
          format: uri
          readOnly: true
        page:
          type: string
          format: uri
          readOnly: true
          description: Where a person reads it.
        name:
          type: string
        organisation:
          type: string
        created_at:
          type: string
          format: date-time
        is_public:
          type: boolean
        is_made_up:
          type: boolean
        shared_with:
          type: array
          items:
            type: string
          readOnly: true
          description: Only its owner is told.
        revision:
          type: integer
          nullable: true
          description: What a new run uses.
        revisions:
          type: string
          format: uri
          readOnly: true
        contents:
          type: string
        state:
          enum:
          - waiting
          - running
          - done
          - failed
          - cancelled
          type: string
          description: |-
            Poll until it is neither waiting nor running.

            * `waiting` - waiting
            * `running` - running
            * `done` - done
            * `failed` - failed
            * `cancelled` - cancelled
        progress:
          type: number
          format: double
          description: From 0 to 1.
        failure:
          type: string
        problems:
          type: array
          items:
            $ref: '#/components/schemas/DataProblem'
        more_problems:
          type: integer
          default: 0
          description: Too many to list.
        questions:
          type: array
          items:
            $ref: '#/components/schemas/DataQuestion'
        files:
          type: array
          items:
            $ref: '#/components/schemas/Original'
      required:
      - id
      - url
      - page
      - name
      - organisation
      - created_at
      - is_public
      - is_made_up
      - shared_with
      - revision
      - revisions
      - contents
      - state
      - progress
      - failure
      - problems
      - more_problems
      - questions
      - files
    DatasetRevision:
      type: object
      properties:
        url:
          type: string
          readOnly: true
        page:
          type: string
          format: uri
          readOnly: true
          description: Where a person reads it.
        number:
          type: integer
        created_at:
          type: string
          format: date-time
        is_made_up:
          type: boolean
        contents:
          type: string
        files:
          type: array
          items:
            $ref: '#/components/schemas/Original'
        mapping:
          type: object
          additionalProperties: {}
          description: The answers that it was read with, as an upload takes them.
        understood:
          type: array
          items:
            $ref: '#/components/schemas/Shape'
        coverage:
          type: array
          items:
            $ref: '#/components/schemas/Coverage'
        quality:
          type: array
          items:
            $ref: '#/components/schemas/Doubt'
          description: What looks wrong, though it could be read.
        notes:
          type: array
          items:
            type: string
          description: On files that held no table.
      required:
      - url
      - page
      - number
      - created_at
      - is_made_up
      - contents
      - files
      - mapping
      - understood
      - coverage
      - quality
      - notes
    DatasetRevisionSummary:
      type: object
      properties:
        url:
          type: string
          readOnly: true
        page:
          type: string
          format: uri
          readOnly: true
          description: Where a person reads it.
        number:
          type: integer
        created_at:
          type: string
          format: date-time
        is_made_up:
          type: boolean
        contents:
          type: string
        files:
          type: array
          items:
            $ref: '#/components/schemas/Original'
      required:
      - url
      - page
      - number
      - created_at
      - is_made_up
      - contents
      - files
    DeclineBodyRequest:
      type: object
      properties:
        reason:
          type: string
          minLength: 1
          description: The other organisation reads it.
          maxLength: 2000
      required:
      - reason
      additionalProperties: false
    Doubt:
      type: object
      properties:
        check:
          type: string
        text:
          type: string
        examples:
          type: array
          items:
            $ref: '#/components/schemas/DataProblem'
      required:
      - check
      - text
      - examples
    DrawnBodyRequest:
      type: object
      description: 'What varies: a `variable` and `how`, or else a `number` in the
        run''s scenario.'
      properties:
        number:
          type: integer
          minimum: 1
          description: Counted from 1, through all its lines.
        variable:
          type: string
          minLength: 1
          description: Such as PIMB[γ], or PIMB.
        how:
          enum:
          - scale
          - shift
          - set
          - window
          type: string
          description: |-
            A window sets it `to` a value from `start`, and varies for how many hours.

            * `scale` - scale
            * `shift` - shift
            * `set` - set
            * `window` - window
        units:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 200
          description: Only for these.
          maxItems: 1000
        start:
          type: string
          format: date-time
        end:
          type: string
          format: date-time
        to:
          type: string
          minLength: 1
          description: 'For a window: a decimal, "true" or "false".'
        alone:
          type: boolean
          description: 'For a window: the flag is the opposite at other times.'
        distribution:
          enum:
          - uniform
          - triangular
          - normal
          - lognormal
          type: string
          description: |-
            * `uniform` - uniform
            * `triangular` - triangular
            * `normal` - normal
            * `lognormal` - lognormal
        numbers:
          type: array
          items:
            type: string
            format: decimal
            pattern: ^-?\d{0,12}(?:\.\d{0,6})?$
          description: 'uniform: lowest, highest; triangular: lowest, likeliest, highest;
            normal: mean, standard deviation; lognormal: mean, standard deviation'
      required:
      - distribution
      - numbers
      additionalProperties: false
    DrawsBodyRequest:
      type: object
      properties:
        count:
          type: integer
          maximum: 2000
          minimum: 10
          default: 200
        seed:
          type: integer
          maximum: 1000000000
          minimum: 0
          default: 1
        parameters:
          type: array
          items:
            $ref: '#/components/schemas/DrawnBodyRequest'
          maxItems: 4
        outages:
          $ref: '#/components/schemas/OutagesBodyRequest'
      additionalProperties: false
    Effects:
      type: object
      description: Differences from the baseline, as decimal strings.
      properties:
        participant:
          type: string
          nullable: true
          description: Null in the total, and for units with no owner.
        alone:
          type: array
          items:
            type: string
          description: Of each proposal, in order.
        together:
          type: string
        interaction:
          type: string
          nullable: true
          description: Null if the runs do not cover the same values.
      required:
      - participant
      - alone
      - together
      - interaction
    Evidence:
      type: object
      properties:
        id:
          type: string
          format: uuid
        url:
          type: string
          format: uri
          readOnly: true
        page:
          type: string
          format: uri
          readOnly: true
          description: Where a person reads it.
        title:
          type: string
        proposal:
          type: string
        version:
          type: integer
        reading:
          type: string
          nullable: true
        organisation:
          type: string
        published_at:
          type: string
          format: date-time
        run:
          type: string
          format: uuid
          nullable: true
          readOnly: true
          description: Only its publisher is told.
        audience:
          enum:
          - committee
          - everyone
          type: string
          description: |-
            * `committee` - The Committee
            * `everyone` - Everyone
        detail:
          enum:
          - totals
          - own
          - everything
          type: string
          description: |-
            * `totals` - Totals only
            * `own` - Totals, and each participant's own rows
            * `everything` - Everything
        regulators_see_everything:
          type: boolean
        shows_assumptions:
          type: boolean
        is_withdrawn:
          type: boolean
        is_sealed:
          type: boolean
        withdrawals:
          type: array
          items:
            $ref: '#/components/schemas/EvidenceWithdrawal'
        results:
          type: string
          format: uri
          readOnly: true
        studies:
          type: array
          items:
            type: string
          readOnly: true
          description: The address of each one's results.
      required:
      - id
      - url
      - page
      - title
      - proposal
      - version
      - reading
      - organisation
      - published_at
      - run
      - audience
      - detail
      - regulators_see_everything
      - shows_assumptions
      - is_withdrawn
      - is_sealed
      - withdrawals
      - results
      - studies
    EvidencePreview:
      type: object
      properties:
        warnings:
          type: array
          items:
            type: string
          description: What a reader could work out about a rival.
        precautions:
          type: array
          items:
            type: string
          description: What is merged or left out without being asked.
        readers:
          type: array
          items:
            $ref: '#/components/schemas/Viewpoint'
          description: What each kind of reader would be shown.
        previewed:
          type: string
          description: Send this to publish. It fits only these choices and warnings.
      required:
      - warnings
      - precautions
      - readers
      - previewed
    EvidenceWithdrawal:
      type: object
      properties:
        organisation:
          type: string
        at:
          type: string
          format: date-time
        reason:
          type: string
        seals:
          type: boolean
      required:
      - organisation
      - at
      - reason
      - seals
    EvidenceWithdrawalBodyRequest:
      type: object
      properties:
        reason:
          type: string
          minLength: 1
          description: All who could read the evidence will read this.
          maxLength: 2000
        seals:
          type: boolean
          default: false
          description: Close its figures too, since they reveal too much.
      required:
      - reason
      additionalProperties: false
    ExactValue:
      type: object
      properties:
        value:
          nullable: true
          description: A decimal string, a flag, a time, text, or null.
        shown:
          type: string
      required:
      - value
      - shown
    Explanation:
      type: object
      properties:
        url:
          type: string
          nullable: true
          readOnly: true
          description: Its own explanation.
        name:
          type: string
        description:
          type: string
          nullable: true
        where:
          type: string
          nullable: true
        differs:
          type: boolean
        baseline:
          allOf:
          - $ref: '#/components/schemas/ExactValue'
          nullable: true
          description: Null if this side has no such thing.
        proposal:
          allOf:
          - $ref: '#/components/schemas/ExactValue'
          nullable: true
        unit:
          type: string
          nullable: true
        sentence:
          type: string
          nullable: true
        lead:
          type: string
          nullable: true
          description: Which part of it accounts for the difference.
        sides:
          type: array
          items:
            $ref: '#/components/schemas/WorkedSide'
        terms:
          type: array
          items:
            $ref: '#/components/schemas/Term'
        members:
          allOf:
          - $ref: '#/components/schemas/RangeMembers'
          nullable: true
          description: Of a sum, or any other range.
        spans:
          type: array
          items:
            $ref: '#/components/schemas/Term'
          description: The conditions of the spans that it uses.
      required:
      - url
      - name
      - description
      - where
      - differs
      - baseline
      - proposal
      - unit
      - sentence
      - lead
      - sides
      - terms
      - members
      - spans
    Fault:
      type: object
      description: One thing that is wrong, with as much of its place as is known.
      properties:
        code:
          type: string
        detail:
          type: string
        field:
          type: string
          description: In the request. Nested names are joined by dots.
        paragraph:
          type: string
        file:
          type: string
        sheet:
          type: string
        line:
          type: integer
        row:
          type: integer
        column:
          type: string
          description: A table's heading, or a place in a formula's line.
        value:
          type: string
      required:
      - code
      - detail
    FilesBodyRequest:
      type: object
      properties:
        files:
          type: array
          items:
            type: string
            format: binary
          description: Each takes the place of any that has its name.
        remove:
          type: array
          items:
            type: string
            minLength: 1
          description: The names of files to take out.
        is_made_up:
          type: boolean
          default: false
      additionalProperties: false
    InputFigure:
      type: object
      properties:
        url:
          type: string
          nullable: true
          readOnly: true
          description: Its own explanation.
        name:
          type: string
        description:
          type: string
          nullable: true
        where:
          type: string
          nullable: true
        differs:
          type: boolean
        baseline:
          allOf:
          - $ref: '#/components/schemas/ExactValue'
          nullable: true
          description: Null if this side has no such thing.
        proposal:
          allOf:
          - $ref: '#/components/schemas/ExactValue'
          nullable: true
        origin:
          allOf:
          - $ref: '#/components/schemas/InputOrigin'
          nullable: true
      required:
      - url
      - name
      - description
      - where
      - differs
      - baseline
      - proposal
      - origin
    InputOrigin:
      type: object
      properties:
        kind:
          type: string
          description: row, default, constant, absent or scenario.
        sentence:
          type: string
        cell:
          allOf:
          - $ref: '#/components/schemas/Cell'
          nullable: true
        notes:
          type: array
          items:
            type: string
      required:
      - kind
      - sentence
      - cell
      - notes
    Interaction:
      type: object
      properties:
        outcome:
          type: string
        unit:
          type: string
        sentence:
          type: string
        total:
          $ref: '#/components/schemas/Effects'
        participants:
          type: array
          items:
            $ref: '#/components/schemas/Effects'
          description: Those for whom the proposals interact.
      required:
      - outcome
      - unit
      - sentence
      - total
      - participants
    Interactions:
      type: object
      properties:
        runs:
          type: array
          items:
            type: string
            format: uuid
          description: Of each proposal alone.
        outcomes:
          type: array
          items:
            $ref: '#/components/schemas/Interaction'
      required:
      - runs
      - outcomes
    Me:
      type: object
      properties:
        name:
          type: string
        organisation:
          type: string
        roles:
          type: array
          items:
            enum:
            - proposer
            - member
            - chair
            - secretariat
            - regulator
            type: string
            description: |-
              * `proposer` - Proposer
              * `member` - Committee member
              * `chair` - Chair
              * `secretariat` - Secretariat
              * `regulator` - Regulatory Authorities
      required:
      - name
      - organisation
      - roles
    Need:
      type: object
      properties:
        name:
          type: string
        description:
          type: string
        unit:
          type: string
        keys:
          type: array
          items:
            type: string
          description: The key columns of its table.
        column:
          type: string
          description: Its heading. A list has only keys.
        status:
          type: string
          description: supplied, scenario, constant, default or lacking.
        stops_the_run:
          type: boolean
        can_be_constant:
          type: boolean
        sources:
          type: array
          items:
            type: string
          description: The files that supply it.
        default:
          type: string
        hint:
          type: string
        whereabouts:
          type: array
          items:
            $ref: '#/components/schemas/Whereabouts'
          description: Where it is to be had.
      required:
      - name
      - description
      - unit
      - keys
      - column
      - status
      - stops_the_run
      - can_be_constant
      - sources
      - default
      - hint
      - whereabouts
    Needs:
      type: object
      properties:
        rules:
          type: string
          description: The version or reading that was chosen.
        lacking:
          type: array
          items:
            type: string
          description: What stops a run.
        needs:
          type: array
          items:
            $ref: '#/components/schemas/Need'
        covers:
          type: array
          items:
            $ref: '#/components/schemas/CoverQuestion'
          description: Lists that do not say what they cover.
        unused:
          type: array
          items:
            type: string
          description: On columns that fill no variable.
      required:
      - rules
      - lacking
      - needs
      - covers
      - unused
    NoChange:
      type: object
      properties:
        sentence:
          type: string
        reasons:
          type: array
          items:
            type: string
        scenario:
          type: array
          items:
            type: string
          description: Lines under which something would change, if any were found.
      required:
      - sentence
      - reasons
      - scenario
    OpeningBodyRequest:
      type: object
      properties:
        with_earlier:
          type: boolean
          default: false
          description: Open its earlier revisions too.
      additionalProperties: false
    Original:
      type: object
      description: A file exactly as it was given.
      properties:
        url:
          type: string
          readOnly: true
        name:
          type: string
        size:
          type: integer
          description: In bytes.
        sha256:
          type: string
      required:
      - url
      - name
      - size
      - sha256
    OutagesBodyRequest:
      type: object
      properties:
        units:
          type: array
          items:
            type: string
            minLength: 1
          description: Those that may have one.
        variables:
          type: array
          items:
            type: string
            minLength: 1
          description: The inputs that it sets to 0.
        percent:
          type: string
          format: decimal
          pattern: ^-?\d{0,12}(?:\.\d{0,6})?$
          description: Each unit's chance of one.
        hours:
          type: string
          format: decimal
          pattern: ^-?\d{0,12}(?:\.\d{0,6})?$
          description: Its length.
        start:
          type: string
          format: date-time
          description: It begins at random from this.
        end:
          type: string
          format: date-time
      required:
      - end
      - hours
      - percent
      - start
      - units
      - variables
      additionalProperties: false
    Outcome:
      type: object
      properties:
        variable:
          type: string
        description:
          type: string
        unit:
          type: string
        totals:
          $ref: '#/components/schemas/Sides'
        first_day:
          type: string
          format: date
          nullable: true
        last_day:
          type: string
          format: date
          nullable: true
        counted:
          type: integer
          description: The values in its totals.
        left_out:
          type: integer
          description: Those that the data could not give, which are in neither total.
        groupings:
          type: array
          items:
            type: string
          description: What `by` may name.
      required:
      - variable
      - description
      - unit
      - totals
      - first_day
      - last_day
      - counted
      - left_out
      - groupings
    PaginatedAskedSummaryList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/AskedSummary'
    PaginatedDatasetList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/Dataset'
    PaginatedDatasetRevisionSummaryList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/DatasetRevisionSummary'
    PaginatedEvidenceList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/Evidence'
    PaginatedRunList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/Run'
    PaginatedScenarioList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/Scenario'
    PaginatedStudyList:
      type: object
      required:
      - count
      - results
      properties:
        count:
          type: integer
          example: 123
        next:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=4
        previous:
          type: string
          nullable: true
          format: uri
          example: http://api.example.org/accounts/?page=2
        results:
          type: array
          items:
            $ref: '#/components/schemas/Study'
    PatchedDatasetNameBodyRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 200
      additionalProperties: false
    PatchedScenarioEditBodyRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 100
        text:
          type: string
          description: Its lines. Their names are checked by each run.
          maxLength: 50000
      additionalProperties: false
    Pending:
      type: object
      description: It is being worked out.
      properties:
        url:
          type: string
          format: uri
          description: Get this until it answers 200.
      required:
      - url
    PointBodyRequest:
      type: object
      properties:
        point:
          type: integer
          minimum: 1
          description: The number of a point or a draw.
      required:
      - point
      additionalProperties: false
    PreviewBodyRequest:
      type: object
      description: The defaults show least.
      properties:
        run:
          type: string
          format: uuid
        audience:
          enum:
          - committee
          - everyone
          type: string
          description: |-
            * `committee` - The Committee
            * `everyone` - Everyone
          default: committee
        detail:
          enum:
          - totals
          - own
          - everything
          type: string
          description: |-
            * `totals` - Totals only
            * `own` - Totals, and each participant's own rows
            * `everything` - Everything
          default: totals
        regulators_see_everything:
          type: boolean
          default: false
        shows_assumptions:
          type: boolean
          default: false
          description: The scenario, constants and limits of time.
        studies:
          type: array
          items:
            type: string
            format: uuid
          description: Of this run, to go with it.
        title:
          type: string
          default: ''
          description: Emails and feeds quote it.
          maxLength: 200
      required:
      - run
      additionalProperties: false
    Problem:
      type: object
      properties:
        type:
          type: string
        title:
          type: string
        status:
          type: integer
        code:
          type: string
          description: The kind of error, which does not change between releases.
        detail:
          type: string
          description: What is wrong and what to do, for a person.
        errors:
          type: array
          items:
            $ref: '#/components/schemas/Fault'
      required:
      - code
      - detail
      - errors
      - status
      - title
      - type
    Provenance:
      type: object
      properties:
        proposal:
          type: string
        rules:
          type: string
        alongside:
          type: array
          items:
            type: string
        baseline:
          type: string
        labels:
          type: array
          items:
            type: string
          description: Warnings that it is not of the data as it stands.
        ran_by:
          type: string
        ran_at:
          type: string
          format: date-time
        engine_version:
          type: string
        datasets:
          type: array
          items:
            $ref: '#/components/schemas/DataUsed'
          nullable: true
          description: Null if withheld.
        assumptions:
          allOf:
          - $ref: '#/components/schemas/Assumptions'
          nullable: true
          description: Null if withheld.
      required:
      - proposal
      - rules
      - alongside
      - baseline
      - labels
      - ran_by
      - ran_at
      - engine_version
      - datasets
      - assumptions
    PublishBodyRequest:
      type: object
      description: The defaults show least.
      properties:
        run:
          type: string
          format: uuid
        audience:
          enum:
          - committee
          - everyone
          type: string
          description: |-
            * `committee` - The Committee
            * `everyone` - Everyone
          default: committee
        detail:
          enum:
          - totals
          - own
          - everything
          type: string
          description: |-
            * `totals` - Totals only
            * `own` - Totals, and each participant's own rows
            * `everything` - Everything
          default: totals
        regulators_see_everything:
          type: boolean
          default: false
        shows_assumptions:
          type: boolean
          default: false
          description: The scenario, constants and limits of time.
        studies:
          type: array
          items:
            type: string
            format: uuid
          description: Of this run, to go with it.
        title:
          type: string
          default: ''
          description: Emails and feeds quote it.
          maxLength: 200
        previewed:
          type: string
          minLength: 1
          description: What the preview of these choices gave.
      required:
      - previewed
      - run
      additionalProperties: false
    RangeMembers:
      type: object
      properties:
        count:
          type: integer
        page:
          type: integer
        pages:
          type: integer
        rows:
          type: array
          items:
            $ref: '#/components/schemas/Term'
      required:
      - count
      - page
      - pages
      - rows
    Result:
      type: object
      properties:
        page:
          type: string
          format: uri
          readOnly: true
          description: Where a person reads it.
        sentence:
          type: string
          description: Of the first outcome.
        is_made_up:
          type: boolean
          description: Whether any of its data is.
        detail:
          enum:
          - totals
          - own
          - everything
          type: string
          description: |-
            How much of it the caller is shown.

            * `totals` - Totals only
            * `own` - Totals, and each participant's own rows
            * `everything` - Everything
        withheld:
          type: array
          items:
            type: string
          description: What the caller is not shown.
        caveats:
          type: array
          items:
            type: string
          description: Read these before quoting a figure.
        notes:
          type: array
          items:
            type: string
        claims:
          type: array
          items:
            $ref: '#/components/schemas/ClaimVerdict'
        agreements:
          type: array
          items:
            $ref: '#/components/schemas/Agreement'
        no_change:
          allOf:
          - $ref: '#/components/schemas/NoChange'
          nullable: true
          description: Why nothing changed, if nothing did.
        provenance:
          $ref: '#/components/schemas/Provenance'
        outcomes:
          type: array
          items:
            $ref: '#/components/schemas/Outcome'
        outcome:
          type: string
          description: The variable that the rest is of.
        unit:
          type: string
        totals:
          $ref: '#/components/schemas/Sides'
        by:
          type: array
          items:
            type: string
        rows:
          type: array
          items:
            type: object
            additionalProperties: {}
          description: The columns of `by`, and then baseline, proposal and difference
            as decimal strings.
      required:
      - page
      - sentence
      - is_made_up
      - detail
      - withheld
      - caveats
      - notes
      - claims
      - agreements
      - no_change
      - provenance
      - outcomes
      - outcome
      - unit
      - totals
      - by
      - rows
    RulesBody:
      type: object
      description: Which of a proposal's texts. By default, the newest version's first
        reading that runs, or else its own text.
      properties:
        version:
          type: integer
          minimum: 1
          description: By default, the newest that can run.
        reading:
          type: string
          nullable: true
          description: A reading's name or id, or null for the version's own text.
            By default, its first that can run.
        proposal:
          type: string
          description: Its ID, such as Mod_07_24, or a draft's key.
      required:
      - proposal
      additionalProperties: false
    RulesBodyRequest:
      type: object
      description: Which of a proposal's texts. By default, the newest version's first
        reading that runs, or else its own text.
      properties:
        version:
          type: integer
          minimum: 1
          description: By default, the newest that can run.
        reading:
          type: string
          nullable: true
          minLength: 1
          description: A reading's name or id, or null for the version's own text.
            By default, its first that can run.
        proposal:
          type: string
          minLength: 1
          description: Its ID, such as Mod_07_24, or a draft's key.
      required:
      - proposal
      additionalProperties: false
    Run:
      type: object
      properties:
        id:
          type: string
          format: uuid
        url:
          type: string
          format: uri
          readOnly: true
        page:
          type: string
          format: uri
          readOnly: true
          description: Where a person reads it.
        proposal:
          type: string
        rules:
          type: string
          description: What was run, in words.
        created_at:
          type: string
          format: date-time
        is_made_up:
          type: boolean
          description: Whether any of its data is.
        request:
          allOf:
          - $ref: '#/components/schemas/RunBody'
          readOnly: true
          description: Post this to run it again, on its datasets as they now are.
        state:
          enum:
          - waiting
          - running
          - done
          - failed
          - cancelled
          type: string
          description: |-
            Poll until it is neither waiting nor running.

            * `waiting` - waiting
            * `running` - running
            * `done` - done
            * `failed` - failed
            * `cancelled` - cancelled
        progress:
          type: number
          format: double
          description: From 0 to 1.
        failure:
          type: string
        cures:
          type: array
          items:
            $ref: '#/components/schemas/Cure'
          readOnly: true
        sentence:
          type: string
          nullable: true
        unit:
          type: string
          nullable: true
        totals:
          allOf:
          - $ref: '#/components/schemas/Sides'
          nullable: true
          readOnly: true
          description: Of its first outcome. The results have their caveats.
        results:
          type: string
          format: uri
          readOnly: true
      required:
      - id
      - url
      - page
      - proposal
      - rules
      - created_at
      - is_made_up
      - request
      - state
      - progress
      - failure
      - cures
      - sentence
      - unit
      - totals
      - results
    RunBody:
      type: object
      description: Which of a proposal's texts. By default, the newest version's first
        reading that runs, or else its own text.
      properties:
        version:
          type: integer
          minimum: 1
          description: By default, the newest that can run.
        reading:
          type: string
          nullable: true
          description: A reading's name or id, or null for the version's own text.
            By default, its first that can run.
        proposal:
          type: string
          description: Its ID, such as Mod_07_24, or a draft's key.
        draft:
          type: boolean
          description: Run the caller's own unsubmitted draft.
        datasets:
          type: array
          items:
            type: string
            format: uuid
          description: Their ids.
          maxItems: 100
          minItems: 1
        against:
          allOf:
          - $ref: '#/components/schemas/RulesBody'
          nullable: true
          description: What to compare with, if not the Code.
        alongside:
          type: array
          items:
            $ref: '#/components/schemas/RulesBody'
          description: Other proposals to apply after it.
          maxItems: 3
        code_version:
          type: integer
          description: The number of the Code version under both sides. By default,
            the one drafted on.
        scenario:
          type: string
          description: Lines that change the data on both sides.
          maxLength: 50000
        constants:
          type: object
          additionalProperties:
            type: string
            maxLength: 200
          description: Values for inputs that the data lacks.
        participants:
          type: array
          items:
            type: string
            maxLength: 200
          description: Report only these.
          maxItems: 1000
        units:
          type: array
          items:
            type: string
            maxLength: 200
          description: Report only these.
          maxItems: 1000
        covers:
          type: array
          items:
            $ref: '#/components/schemas/CoverBody'
          maxItems: 100
        from_day:
          type: string
          format: date
          description: The first day to report.
        to_day:
          type: string
          format: date
          description: The last day to report.
        cut_start:
          type: string
          format: date-time
          description: Drop the data before this.
        cut_end:
          type: string
          format: date-time
          description: Drop the data from this.
        allow_gaps:
          type: boolean
          description: Leave out values that the data cannot give.
      required:
      - datasets
      - proposal
      additionalProperties: false
    RunBodyRequest:
      type: object
      description: Which of a proposal's texts. By default, the newest version's first
        reading that runs, or else its own text.
      properties:
        version:
          type: integer
          minimum: 1
          description: By default, the newest that can run.
        reading:
          type: string
          nullable: true
          minLength: 1
          description: A reading's name or id, or null for the version's own text.
            By default, its first that can run.
        proposal:
          type: string
          minLength: 1
          description: Its ID, such as Mod_07_24, or a draft's key.
        draft:
          type: boolean
          description: Run the caller's own unsubmitted draft.
        datasets:
          type: array
          items:
            type: string
            format: uuid
          description: Their ids.
          maxItems: 100
          minItems: 1
        against:
          allOf:
          - $ref: '#/components/schemas/RulesBodyRequest'
          nullable: true
          description: What to compare with, if not the Code.
        alongside:
          type: array
          items:
            $ref: '#/components/schemas/RulesBodyRequest'
          description: Other proposals to apply after it.
          maxItems: 3
        code_version:
          type: integer
          description: The number of the Code version under both sides. By default,
            the one drafted on.
        scenario:
          type: string
          description: Lines that change the data on both sides.
          maxLength: 50000
        saved_scenario:
          type: string
          format: uuid
          writeOnly: true
          description: In place of `scenario`.
        constants:
          type: object
          additionalProperties:
            type: string
            minLength: 1
            maxLength: 200
          description: Values for inputs that the data lacks.
        participants:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 200
          description: Report only these.
          maxItems: 1000
        units:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 200
          description: Report only these.
          maxItems: 1000
        covers:
          type: array
          items:
            $ref: '#/components/schemas/CoverBodyRequest'
          maxItems: 100
        from_day:
          type: string
          format: date
          description: The first day to report.
        to_day:
          type: string
          format: date
          description: The last day to report.
        cut_start:
          type: string
          format: date-time
          description: Drop the data before this.
        cut_end:
          type: string
          format: date-time
          description: Drop the data from this.
        allow_gaps:
          type: boolean
          description: Leave out values that the data cannot give.
      required:
      - datasets
      - proposal
      additionalProperties: false
    Scenario:
      type: object
      properties:
        id:
          type: string
          format: uuid
        url:
          type: string
          format: uri
          readOnly: true
        page:
          type: string
          format: uri
          readOnly: true
          description: Where a person reads it.
        code:
          type: string
        name:
          type: string
        text:
          type: string
        saved_by:
          type: string
        saved_at:
          type: string
          format: date-time
      required:
      - id
      - url
      - page
      - code
      - name
      - text
      - saved_by
      - saved_at
    ScenarioBodyRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 100
        text:
          type: string
          description: Its lines. Their names are checked by each run.
          maxLength: 50000
        code:
          type: string
          minLength: 1
          description: The slug of the Code that it is for.
      required:
      - code
      - name
      - text
      additionalProperties: false
    Shape:
      type: object
      description: What was understood of the tables that have one set of headings.
      properties:
        headings:
          type: array
          items:
            type: string
        sources:
          type: array
          items:
            type: string
          description: The first few of its files and sheets.
        rows:
          type: integer
        columns:
          type: array
          items:
            $ref: '#/components/schemas/Column'
        conventions:
          type: array
          items:
            $ref: '#/components/schemas/Convention'
        notes:
          type: array
          items:
            type: string
      required:
      - headings
      - sources
      - rows
      - columns
      - conventions
      - notes
    ShareBodyRequest:
      type: object
      properties:
        organisation:
          type: string
          minLength: 1
          description: Its name or its id.
        with_earlier:
          type: boolean
          default: false
          description: Open its earlier revisions too.
      required:
      - organisation
      additionalProperties: false
    Sides:
      type: object
      description: Decimal strings. A positive amount is paid to the participant.
      properties:
        baseline:
          type: string
        proposal:
          type: string
        difference:
          type: string
      required:
      - baseline
      - proposal
      - difference
    StartedRun:
      type: object
      properties:
        id:
          type: string
          format: uuid
        url:
          type: string
          format: uri
          readOnly: true
        page:
          type: string
          format: uri
          readOnly: true
          description: Where a person reads it.
        proposal:
          type: string
        rules:
          type: string
          description: What was run, in words.
        created_at:
          type: string
          format: date-time
        is_made_up:
          type: boolean
          description: Whether any of its data is.
        request:
          allOf:
          - $ref: '#/components/schemas/RunBody'
          readOnly: true
          description: Post this to run it again, on its datasets as they now are.
        state:
          enum:
          - waiting
          - running
          - done
          - failed
          - cancelled
          type: string
          description: |-
            Poll until it is neither waiting nor running.

            * `waiting` - waiting
            * `running` - running
            * `done` - done
            * `failed` - failed
            * `cancelled` - cancelled
        progress:
          type: number
          format: double
          description: From 0 to 1.
        failure:
          type: string
        cures:
          type: array
          items:
            $ref: '#/components/schemas/Cure'
          readOnly: true
        sentence:
          type: string
          nullable: true
        unit:
          type: string
          nullable: true
        totals:
          allOf:
          - $ref: '#/components/schemas/Sides'
          nullable: true
          readOnly: true
          description: Of its first outcome. The results have their caveats.
        results:
          type: string
          format: uri
          readOnly: true
        is_reused:
          type: boolean
          description: The organisation had the very same run, and this is that one.
      required:
      - id
      - url
      - page
      - proposal
      - rules
      - created_at
      - is_made_up
      - request
      - state
      - progress
      - failure
      - cures
      - sentence
      - unit
      - totals
      - results
      - is_reused
    Stretch:
      type: object
      properties:
        first_day:
          type: string
          format: date
        last_day:
          type: string
          format: date
        is_complete:
          type: boolean
      required:
      - first_day
      - last_day
      - is_complete
    Study:
      type: object
      properties:
        id:
          type: string
          format: uuid
        url:
          type: string
          format: uri
          readOnly: true
        page:
          type: string
          format: uri
          readOnly: true
          description: Where a person reads it.
        run:
          type: string
          format: uuid
        title:
          type: string
        created_at:
          type: string
          format: date-time
        state:
          type: string
          enum:
          - waiting
          - running
          - done
          - failed
          - cancelled
          readOnly: true
        progress:
          type: number
          format: double
          readOnly: true
          description: From 0 to 1.
        failure:
          type: string
        sentence:
          type: string
          nullable: true
        results:
          type: string
          format: uri
          readOnly: true
      required:
      - id
      - url
      - page
      - run
      - title
      - created_at
      - state
      - progress
      - failure
      - sentence
      - results
    StudyBodyRequest:
      type: object
      properties:
        run:
          type: string
          format: uuid
          description: The central case.
        sweep:
          type: array
          items:
            $ref: '#/components/schemas/AxisBodyRequest'
          maxItems: 2
          minItems: 1
        draws:
          allOf:
          - $ref: '#/components/schemas/DrawsBodyRequest'
          description: A Monte Carlo study, in place of a sweep.
      required:
      - run
      additionalProperties: false
    StudyResult:
      type: object
      properties:
        sentence:
          type: string
        is_made_up:
          type: boolean
        outcome:
          type: string
        unit:
          type: string
        varied:
          type: array
          items:
            type: string
          description: Each parameter, in words.
        caveats:
          type: array
          items:
            type: string
        failures:
          type: array
          items:
            type: string
          description: Why some points have no figures.
        by:
          type: string
        rows:
          type: array
          items:
            type: object
            additionalProperties: {}
          description: Figures are decimal strings.
      required:
      - sentence
      - is_made_up
      - outcome
      - unit
      - varied
      - caveats
      - failures
      - by
      - rows
    Term:
      type: object
      properties:
        url:
          type: string
          nullable: true
          readOnly: true
          description: Its own explanation.
        name:
          type: string
        description:
          type: string
          nullable: true
        where:
          type: string
          nullable: true
        differs:
          type: boolean
        baseline:
          allOf:
          - $ref: '#/components/schemas/ExactValue'
          nullable: true
          description: Null if this side has no such thing.
        proposal:
          allOf:
          - $ref: '#/components/schemas/ExactValue'
          nullable: true
      required:
      - url
      - name
      - description
      - where
      - differs
      - baseline
      - proposal
    UnshareBodyRequest:
      type: object
      properties:
        organisation:
          type: string
          minLength: 1
          description: Its name or its id.
      required:
      - organisation
      additionalProperties: false
    UploadBodyRequest:
      type: object
      properties:
        files:
          type: array
          items:
            type: string
            format: binary
          description: CSV, Excel, Parquet, the operators' reports, or zips. Repeat
            the field.
          minItems: 1
        name:
          type: string
          minLength: 1
          maxLength: 200
        mapping:
          type: string
          description: Answers to what the files cannot tell, as JSON text or a file.
        is_made_up:
          type: boolean
          default: false
          description: Every result from them will say so.
      required:
      - files
      additionalProperties: false
    Viewpoint:
      type: object
      properties:
        detail:
          enum:
          - totals
          - own
          - everything
          type: string
          description: |-
            * `totals` - Totals only
            * `own` - Totals, and each participant's own rows
            * `everything` - Everything
        organisation:
          type: string
          nullable: true
          description: Whose own rows it has.
        page:
          type: string
          format: uri
          readOnly: true
          description: Where a person reads it.
        results:
          type: string
          readOnly: true
      required:
      - detail
      - organisation
      - page
      - results
    Whereabouts:
      type: object
      properties:
        kind:
          type: string
          description: public, statement, records, operator or unknown.
        detail:
          type: string
      required:
      - kind
      - detail
    WorkedFigure:
      type: object
      properties:
        url:
          type: string
          nullable: true
          readOnly: true
          description: Its own explanation.
        name:
          type: string
        description:
          type: string
          nullable: true
        where:
          type: string
          nullable: true
        differs:
          type: boolean
        baseline:
          allOf:
          - $ref: '#/components/schemas/ExactValue'
          nullable: true
          description: Null if this side has no such thing.
        proposal:
          allOf:
          - $ref: '#/components/schemas/ExactValue'
          nullable: true
        unit:
          type: string
          nullable: true
        sentence:
          type: string
          nullable: true
        lead:
          type: string
          nullable: true
          description: Which part of it accounts for the difference.
        sides:
          type: array
          items:
            $ref: '#/components/schemas/WorkedSide'
      required:
      - url
      - name
      - description
      - where
      - differs
      - baseline
      - proposal
      - unit
      - sentence
      - lead
      - sides
    WorkedFormula:
      type: object
      properties:
        paragraph:
          type: string
          nullable: true
        applies:
          type: boolean
        text:
          type: string
          readOnly: true
        working:
          type: array
          items:
            type: string
          description: With the figures put in, a line for each round of arithmetic.
      required:
      - paragraph
      - applies
      - text
      - working
    WorkedSide:
      type: object
      properties:
        side:
          type: string
          description: baseline, proposal or both.
        formulas:
          type: array
          items:
            $ref: '#/components/schemas/WorkedFormula'
        origin:
          allOf:
          - $ref: '#/components/schemas/InputOrigin'
          nullable: true
          description: Where an input came from.
        gap:
          type: string
          nullable: true
          description: Why it is missing.
        doubt:
          type: string
          nullable: true
          description: Set if exact fractions give another figure.
      required:
      - side
      - formulas
      - origin
      - gap
      - doubt
  securitySchemes:
    cookieAuth:
      type: apiKey
      in: cookie
      name: sessionid
    token:
      type: http
      scheme: bearer
