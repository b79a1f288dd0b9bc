openapi: 3.0.3
info:
  title: Moddesk
  version: '1'
  description: |-
    [Moddesk's](/) register of proposals, Codes, meetings, market data and results. Published material needs no token. [Make one](/account/tokens/), and send it as `Authorization: Bearer TOKEN`.

    To see who gains and who loses, post files to `datasets`, post a proposal's ID and the dataset's to `runs`, poll the run until its `state` is `done`, and get its `results`.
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
  /api/v1/actions/:
    get:
      operationId: actions_list
      description: What meetings asked people to do. The Committee and its owner see
        one at once, and everyone with the minutes.
      parameters:
      - in: query
        name: code
        schema:
          type: string
        description: A Code’s short name, such as tsc.
      - in: query
        name: is_open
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
      - in: query
        name: meeting
        schema:
          type: string
          format: uuid
      - name: ordering
        required: false
        in: query
        description: Any of due_on and closed_at, with commas between. A leading -
          reverses one.
        schema:
          type: string
      - in: query
        name: owner
        schema:
          type: string
          format: uuid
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
        description: A proposal’s ID or key.
      - name: search
        required: false
        in: query
        description: Words that must all be found.
        schema:
          type: string
      tags:
      - actions
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedActionList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
    post:
      operationId: actions_create
      description: The Secretariat records an action.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      tags:
      - actions
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewActionRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Action'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
  /api/v1/actions/{id}/:
    get:
      operationId: actions_retrieve
      description: What meetings asked people to do. The Committee and its owner see
        one at once, and everyone with the minutes.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - actions
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Action'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
    patch:
      operationId: actions_partial_update
      description: The Secretariat corrects an action.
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
      - actions
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedActionCorrectionRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Action'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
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
  /api/v1/actions/{id}/close/:
    post:
      operationId: actions_close_create
      description: Its owner or the Secretariat closes it.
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
      - actions
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ActionClosingRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Action'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
  /api/v1/actions/{id}/reopen/:
    post:
      operationId: actions_reopen_create
      description: The Secretariat reopens it.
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
      - actions
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Action'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
  /api/v1/attachments/{id}/:
    get:
      operationId: attachments_retrieve
      description: A file that is attached to a form which the caller may read.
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
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
  /api/v1/codes/:
    get:
      operationId: codes_list
      description: The Codes, with their objectives and time limits.
      parameters:
      - name: ordering
        required: false
        in: query
        description: Any of name and slug, with commas between. A leading - reverses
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
      - codes
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedCodeList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
    post:
      operationId: codes_create
      description: The Secretariat adds a Code. Its text is then loaded as a version.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      tags:
      - codes
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewCodeRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Code'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
  /api/v1/codes/{code}/:
    get:
      operationId: codes_retrieve
      description: The Codes, with their objectives and time limits.
      parameters:
      - in: path
        name: code
        schema:
          type: string
        required: true
      tags:
      - codes
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Code'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
    patch:
      operationId: codes_partial_update
      description: The Secretariat changes a Code’s settings.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag of the caller's copy.
        required: true
      - in: path
        name: code
        schema:
          type: string
        required: true
      tags:
      - codes
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedCodeSettingsRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Code'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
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
  /api/v1/codes/{code}/conversions/:
    post:
      operationId: codes_conversions_create
      description: A Code in Word, as a worker makes a rule book of it. For the Secretariat.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      - in: path
        name: code
        schema:
          type: string
        required: true
      tags:
      - codes
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/WordCodeRequest'
        required: true
      security:
      - token: []
      responses:
        '202':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Conversion'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
  /api/v1/codes/{code}/conversions/{id}/:
    get:
      operationId: codes_conversions_retrieve
      description: A Code in Word, as a worker makes a rule book of it. For the Secretariat.
      parameters:
      - in: path
        name: code
        schema:
          type: string
        required: true
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - codes
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Conversion'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
  /api/v1/codes/{code}/findings/:
    get:
      operationId: codes_findings_list
      description: The faults in the Code’s own text, errors first.
      parameters:
      - in: query
        name: at
        schema:
          type: string
          format: date-time
        description: Read the Code as it is in force at this time. By default, now.
      - in: path
        name: code
        schema:
          type: string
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
      - in: query
        name: version
        schema:
          type: integer
          minimum: 1
        description: Or read the Code version so numbered.
      tags:
      - codes
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedFindingList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
    post:
      operationId: codes_findings_create
      description: Check any drafting against the Code. Nothing is kept, so a read-only
        token will do.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      - in: path
        name: code
        schema:
          type: string
        required: true
      tags:
      - codes
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DraftingToCheckRequest'
            examples:
              AMisspeltName:
                value:
                  text: |-
                    ## Z.1 A cap

                    ```formula
                    CAP[γ]: €/MWh "Cap"
                    CAP[γ] = Min(PIMP[γ], 500)
                    ```
                summary: A misspelt name
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CheckedDrafting'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
  /api/v1/codes/{code}/paragraphs/:
    get:
      operationId: codes_paragraphs_list
      description: A Code’s paragraphs as at a time, in their order.
      parameters:
      - in: query
        name: at
        schema:
          type: string
          format: date-time
        description: Read the Code as it is in force at this time. By default, now.
      - in: query
        name: chapter
        schema:
          type: string
          minLength: 1
        description: Such as F.
      - in: path
        name: code
        schema:
          type: string
        required: true
      - in: query
        name: ordering
        schema:
          enum:
          - number
          - -number
          type: string
          minLength: 1
        description: |-
          As in the Code, or reversed.

          * `number` - number
          * `-number` - -number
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
        name: search
        schema:
          type: string
          maxLength: 300
        description: Words that must all be found.
      - in: query
        name: version
        schema:
          type: integer
          minimum: 1
        description: Or read the Code version so numbered.
      tags:
      - codes
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedParagraphList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
  /api/v1/codes/{code}/paragraphs/{number}/:
    get:
      operationId: codes_paragraphs_retrieve
      description: One paragraph as at a time.
      parameters:
      - in: query
        name: at
        schema:
          type: string
          format: date-time
        description: Read the Code as it is in force at this time. By default, now.
      - in: path
        name: code
        schema:
          type: string
        required: true
      - in: path
        name: number
        schema:
          type: string
          pattern: ^[^/]+$
        required: true
      - in: query
        name: version
        schema:
          type: integer
          minimum: 1
        description: Or read the Code version so numbered.
      tags:
      - codes
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Paragraph'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
  /api/v1/codes/{code}/paragraphs/{number}/history/:
    get:
      operationId: codes_paragraphs_history_list
      description: Each wording that a paragraph has had or is set to have, oldest
        first.
      parameters:
      - in: path
        name: code
        schema:
          type: string
        required: true
      - in: path
        name: number
        schema:
          type: string
          pattern: ^[^/]+$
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
      - codes
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedParagraphChangeList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
  /api/v1/codes/{code}/variables/:
    get:
      operationId: codes_variables_list
      description: A Code’s variables as at a time, by name.
      parameters:
      - in: query
        name: at
        schema:
          type: string
          format: date-time
        description: Read the Code as it is in force at this time. By default, now.
      - in: path
        name: code
        schema:
          type: string
        required: true
      - in: query
        name: ordering
        schema:
          enum:
          - name
          - -name
          type: string
          minLength: 1
        description: |-
          * `name` - name
          * `-name` - -name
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
        name: paragraph
        schema:
          type: string
          minLength: 1
        description: One that declares it, or holds a formula for it.
      - in: query
        name: search
        schema:
          type: string
          maxLength: 300
        description: Words that must all be in its name, unit or meaning.
      - in: query
        name: version
        schema:
          type: integer
          minimum: 1
        description: Or read the Code version so numbered.
      tags:
      - codes
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedVariableSummaryList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
  /api/v1/codes/{code}/variables/{name}/:
    get:
      operationId: codes_variables_retrieve
      description: One variable, such as PIMB or PIMB[γ]. It needs its indices only
        if another has its name.
      parameters:
      - in: query
        name: at
        schema:
          type: string
          format: date-time
        description: Read the Code as it is in force at this time. By default, now.
      - in: path
        name: code
        schema:
          type: string
        required: true
      - in: path
        name: name
        schema:
          type: string
        required: true
      - in: query
        name: version
        schema:
          type: integer
          minimum: 1
        description: Or read the Code version so numbered.
      tags:
      - codes
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Variable'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
  /api/v1/codes/{code}/versions/:
    get:
      operationId: codes_versions_list
      description: Each state that a Code has had, or is set to have.
      parameters:
      - in: path
        name: code
        schema:
          type: string
        required: true
      - name: ordering
        required: false
        in: query
        description: Any of number and effective_at, with commas between. A leading
          - reverses one.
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
      - codes
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedCodeVersionSummaryList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
    post:
      operationId: codes_versions_create
      description: The Secretariat loads a rule book, which sets the paragraphs that
        it has.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      - in: path
        name: code
        schema:
          type: string
        required: true
      tags:
      - codes
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SealedLoadRequest'
            examples:
              OneParagraph:
                value:
                  label: V29.0
                  effective_at: '2026-01-01T00:00:00+00:00'
                  text: |-
                    ## A.1 Scope

                    The new words.
                summary: One paragraph
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SealedLoadRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CodeVersion'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
  /api/v1/codes/{code}/versions/{number}/:
    get:
      operationId: codes_versions_retrieve
      description: Each state that a Code has had, or is set to have.
      parameters:
      - in: path
        name: code
        schema:
          type: string
        required: true
      - in: path
        name: number
        schema:
          type: integer
        required: true
      tags:
      - codes
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CodeVersion'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
  /api/v1/codes/{code}/versions/{number}/call-off/:
    post:
      operationId: codes_versions_call_off_create
      description: The Secretariat annuls a version that was loaded by mistake.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      - in: path
        name: code
        schema:
          type: string
        required: true
      - in: path
        name: number
        schema:
          type: integer
        required: true
      tags:
      - codes
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonRequest'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/ReasonRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CodeVersion'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
  /api/v1/codes/{code}/versions/preview/:
    post:
      operationId: codes_versions_preview_create
      description: What a load would do. Nothing changes.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      - in: path
        name: code
        schema:
          type: string
        required: true
      tags:
      - codes
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/LoadRequest'
            examples:
              OneParagraph:
                value:
                  label: V29.0
                  effective_at: '2026-01-01T00:00:00+00:00'
                  text: |-
                    ## A.1 Scope

                    The new words.
                summary: One paragraph
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/LoadRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/LoadPreview'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
  /api/v1/codes/{code}/voting-rules/:
    get:
      operationId: codes_voting_rules_retrieve
      description: A Committee’s quorum, and the kinds of seat that vote.
      parameters:
      - in: path
        name: code
        schema:
          type: string
        required: true
      tags:
      - codes
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/VotingRules'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
    put:
      operationId: codes_voting_rules_update
      description: The Secretariat confirms or changes the rules, for votes that are
        opened from now on.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag of the caller's copy.
        required: true
      - in: path
        name: code
        schema:
          type: string
        required: true
      tags:
      - codes
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewVotingRulesRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/VotingRules'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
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
  /api/v1/consultations/:
    get:
      operationId: consultations_list
      description: Consultations. A proposal’s transitions open one, respond to it
        and close it.
      parameters:
      - in: query
        name: code
        schema:
          type: string
        description: A Code’s short name, such as tsc.
      - name: ordering
        required: false
        in: query
        description: Any of opened_at and closes_at, with commas between. A leading
          - reverses one.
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
        description: A proposal’s ID or key.
      - name: search
        required: false
        in: query
        description: Words that must all be found.
        schema:
          type: string
      - in: query
        name: status
        schema:
          type: string
          enum:
          - called-off
          - closed
          - open
        description: |-
          * `open` - Open
          * `closed` - Closed
          * `called-off` - Called Off
      tags:
      - consultations
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedConsultationList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
  /api/v1/consultations/{consultation}/:
    get:
      operationId: consultations_retrieve
      description: Consultations. A proposal’s transitions open one, respond to it
        and close it.
      parameters:
      - in: path
        name: consultation
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - consultations
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Consultation'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
  /api/v1/consultations/{consultation}/responses/:
    get:
      operationId: consultations_responses_list
      description: Those that the caller may read. Others read one once the consultation
        is closed, unless it is confidential.
      parameters:
      - in: path
        name: consultation
        schema:
          type: string
          format: uuid
        required: true
      - name: ordering
        required: false
        in: query
        description: Any of received_at and respondent, with commas between. A leading
          - reverses one.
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
        name: position
        schema:
          type: string
          enum:
          - comments
          - opposes
          - supports
        description: |-
          * `supports` - Supports
          * `opposes` - Opposes
          * `comments` - Comments only
      - name: search
        required: false
        in: query
        description: Words that must all be found.
        schema:
          type: string
      tags:
      - consultations
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedConsultationResponseList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
  /api/v1/consultations/{consultation}/responses/{id}/attachment/:
    get:
      operationId: consultations_responses_attachment_retrieve
      description: The file that came with a response.
      parameters:
      - in: path
        name: consultation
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
      - consultations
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
  /api/v1/decisions/:
    get:
      operationId: decisions_list
      description: The Regulatory Authorities’ decisions that stand, newest first.
        A proposal’s transitions make them.
      parameters:
      - in: query
        name: code
        schema:
          type: string
        description: A Code’s short name, such as tsc.
      - in: query
        name: decision
        schema:
          type: string
          enum:
          - approved
          - further-work
          - rejected
        description: |-
          * `approved` - RA Decision: Approved
          * `rejected` - RA Decision: Rejected
          * `further-work` - RA Decision: Further work
      - name: ordering
        required: false
        in: query
        description: Any of decided_at, with commas between. A leading - reverses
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
        description: A proposal’s ID or key.
      - name: search
        required: false
        in: query
        description: Words that must all be found.
        schema:
          type: string
      - in: query
        name: since
        schema:
          type: string
          format: date-time
        description: Decided at or after this time.
      tags:
      - decisions
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedDecisionList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
  /api/v1/decisions/{id}/:
    get:
      operationId: decisions_retrieve
      description: The Regulatory Authorities’ decisions that stand, newest first.
        A proposal’s transitions make them.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - decisions
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Decision'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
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
        description: A proposal’s ID or key.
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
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
          description: There is no result, or it cannot be worked out.
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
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
          description: There is no result, or it cannot be worked out.
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
  /api/v1/following/:
    get:
      operationId: following_list
      description: The proposals and paragraphs that the caller follows, and so is
        emailed about.
      parameters:
      - name: ordering
        required: false
        in: query
        description: Any of since, with commas between. A leading - reverses one.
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
      tags:
      - following
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedFollowList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
    post:
      operationId: following_create
      description: The proposals and paragraphs that the caller follows, and so is
        emailed about.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      tags:
      - following
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewFollowRequest'
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Follow'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
  /api/v1/following/{id}/:
    get:
      operationId: following_retrieve
      description: The proposals and paragraphs that the caller follows, and so is
        emailed about.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - following
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Follow'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
    delete:
      operationId: following_destroy
      description: The proposals and paragraphs that the caller follows, and so is
        emailed about.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - following
      security:
      - token: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
  /api/v1/invitations/:
    get:
      operationId: invitations_list
      description: The Secretariat’s outstanding invitations. Each link is emailed,
        and is in no reply.
      parameters:
      - name: ordering
        required: false
        in: query
        description: Any of name and expires_at, with commas between. A leading -
          reverses one.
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
      - invitations
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedInvitationList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
    post:
      operationId: invitations_create
      description: Offer someone an account.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      tags:
      - invitations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewInvitationRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invitation'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
  /api/v1/invitations/{id}/:
    get:
      operationId: invitations_retrieve
      description: The Secretariat’s outstanding invitations. Each link is emailed,
        and is in no reply.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - invitations
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invitation'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
    delete:
      operationId: invitations_destroy
      description: Revoke it.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - invitations
      security:
      - token: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
  /api/v1/invitations/{id}/resend/:
    post:
      operationId: invitations_resend_create
      description: Send a new link, which ends the old one.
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
      - invitations
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invitation'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
  /api/v1/meetings/:
    get:
      operationId: meetings_list
      description: Meetings, Working Groups and workshops, earliest first.
      parameters:
      - in: query
        name: before
        schema:
          type: string
          format: date-time
        description: It starts before this time.
      - in: query
        name: code
        schema:
          type: string
        description: A Code’s short name, such as tsc.
      - in: query
        name: kind
        schema:
          type: string
          enum:
          - emergency
          - ordinary
          - working-group
          - workshop
        description: |-
          * `ordinary` - Meeting
          * `emergency` - Emergency Meeting
          * `working-group` - Working Group
          * `workshop` - Workshop
      - name: ordering
        required: false
        in: query
        description: Any of starts_at and title, with commas between. A leading -
          reverses one.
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
      - in: query
        name: since
        schema:
          type: string
          format: date-time
        description: It starts at or after this time.
      tags:
      - meetings
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedMeetingList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
    post:
      operationId: meetings_create
      description: The Secretariat schedules a meeting.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      tags:
      - meetings
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewMeetingRequest'
            examples:
              AnOrdinaryMeeting:
                value:
                  code: tsc
                  title: Meeting 1
                  starts_at: 2026-09-10T10:00+01:00
                  ends_at: 2026-09-10T13:00+01:00
                summary: An ordinary meeting
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Meeting'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
  /api/v1/meetings/{meeting}/:
    get:
      operationId: meetings_retrieve
      description: Meetings, Working Groups and workshops, earliest first.
      parameters:
      - in: path
        name: meeting
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - meetings
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Meeting'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
    patch:
      operationId: meetings_partial_update
      description: The Secretariat moves a meeting, or changes its title or place.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag of the caller's copy.
        required: true
      - in: path
        name: meeting
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - meetings
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedMeetingChangeRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Meeting'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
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
  /api/v1/meetings/{meeting}/agenda/:
    get:
      operationId: meetings_agenda_list
      description: The proposals that a meeting takes, in order. Their own transitions
        give them an outcome, or take them off.
      parameters:
      - in: path
        name: meeting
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
      - name: search
        required: false
        in: query
        description: Words that must all be found.
        schema:
          type: string
      tags:
      - meetings
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedAgendaItemList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
    post:
      operationId: meetings_agenda_create
      description: 'The Secretariat puts proposals on the agenda: all of them, or
        none.'
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      - in: path
        name: meeting
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - meetings
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AgendaAdditionRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AddedToAgenda'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
  /api/v1/meetings/{meeting}/agenda/{id}/:
    get:
      operationId: meetings_agenda_retrieve
      description: The proposals that a meeting takes, in order. Their own transitions
        give them an outcome, or take them off.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - in: path
        name: meeting
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - meetings
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AgendaItem'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
  /api/v1/meetings/{meeting}/agenda/{id}/drop/:
    post:
      operationId: meetings_agenda_drop_create
      description: 'For a Working Group: take it off the agenda.'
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
      - in: path
        name: meeting
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - meetings
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonRequest'
        required: true
      security:
      - token: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
  /api/v1/meetings/{meeting}/agenda/{id}/outcome/:
    post:
      operationId: meetings_agenda_outcome_create
      description: 'For a Working Group, whose meetings do not move a proposal: say
        what came of it.'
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
      - in: path
        name: meeting
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - meetings
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DiscussionOutcomeRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AgendaItem'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
  /api/v1/meetings/{meeting}/agenda/issue/:
    post:
      operationId: meetings_agenda_issue_create
      description: The Secretariat issues the agenda, or a revised one.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      - in: path
        name: meeting
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - meetings
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Meeting'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
  /api/v1/meetings/{meeting}/attendance/:
    get:
      operationId: meetings_attendance_retrieve
      description: Who was present, and whether they made a quorum.
      parameters:
      - in: path
        name: meeting
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - meetings
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Attendance'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
    put:
      operationId: meetings_attendance_update
      description: The Secretariat replaces the list of those present, on the day
        or after it.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag of the caller's copy.
        required: true
      - in: path
        name: meeting
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - meetings
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AttendeesRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Attendance'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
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
  /api/v1/meetings/{meeting}/cancel/:
    post:
      operationId: meetings_cancel_create
      description: Its proposals come off its agenda, and wait for another meeting.
        This cannot be undone.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      - in: path
        name: meeting
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - meetings
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Meeting'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
  /api/v1/meetings/{meeting}/documents/pack/:
    get:
      operationId: meetings_documents_pack_retrieve
      description: A meeting’s pack in Word. Until a worker has made it, this answers
        202 with a place to poll.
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
        name: meeting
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
  /api/v1/meetings/{meeting}/history/:
    get:
      operationId: meetings_history_list
      description: All that has happened to a meeting, as far as the caller may see,
        in the order of entry.
      parameters:
      - in: query
        name: kind
        schema:
          type: string
      - in: path
        name: meeting
        schema:
          type: string
          format: uuid
        required: true
      - name: ordering
        required: false
        in: query
        description: Any of recorded_at, with commas between. A leading - reverses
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
      - in: query
        name: since
        schema:
          type: string
          format: date-time
        description: Recorded at or after this time.
      tags:
      - meetings
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedEventList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
  /api/v1/meetings/{meeting}/minutes/:
    get:
      operationId: meetings_minutes_retrieve
      description: A meeting’s minutes.
      parameters:
      - in: path
        name: meeting
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - meetings
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Minutes'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
    put:
      operationId: meetings_minutes_update
      description: The Secretariat writes the minutes, or corrects those that are
        published.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag of the caller's copy.
        required: true
      - in: path
        name: meeting
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - meetings
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/MinutesTextRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Minutes'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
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
  /api/v1/meetings/{meeting}/minutes/publish/:
    post:
      operationId: meetings_minutes_publish_create
      description: The Secretariat makes the minutes and the actions public, and closes
        the agenda.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      - in: header
        name: If-Match
        schema:
          type: string
        description: To act only if it is as the caller got it.
      - in: path
        name: meeting
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - meetings
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Minutes'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
  /api/v1/organisations/:
    get:
      operationId: organisations_list
      description: Companies and public bodies, with the IDs that the market’s data
        calls them by.
      parameters:
      - name: ordering
        required: false
        in: query
        description: Any of name, with commas between. A leading - reverses one.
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
      - organisations
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedOrganisationList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
    post:
      operationId: organisations_create
      description: The Secretariat adds an organisation.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      tags:
      - organisations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/OrganisationDetailsRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Organisation'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
  /api/v1/organisations/{id}/:
    get:
      operationId: organisations_retrieve
      description: Companies and public bodies, with the IDs that the market’s data
        calls them by.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - organisations
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Organisation'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
    patch:
      operationId: organisations_partial_update
      description: The Secretariat renames an organisation, or replaces its participant
        IDs.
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
      - organisations
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedOrganisationDetailsRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Organisation'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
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
  /api/v1/people/:
    get:
      operationId: people_list
      description: Accounts. The Secretariat sees them all, and anyone else only their
        own.
      parameters:
      - in: query
        name: is_active
        schema:
          type: boolean
          enum:
          - 'false'
          - 'true'
        description: |-
          * `true` - true
          * `false` - false
      - name: ordering
        required: false
        in: query
        description: Any of name, with commas between. A leading - reverses one.
        schema:
          type: string
      - in: query
        name: organisation
        schema:
          type: string
          format: uuid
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
      - people
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedPersonList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
  /api/v1/people/{id}/:
    get:
      operationId: people_retrieve
      description: Accounts. The Secretariat sees them all, and anyone else only their
        own.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - people
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Person'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
    patch:
      operationId: people_partial_update
      description: The Secretariat corrects, closes or reopens an account. Its holder
        turns its email on or off.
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
      - people
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedPersonChangeRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Person'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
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
  /api/v1/people/{id}/roles/:
    post:
      operationId: people_roles_create
      description: The Secretariat grants a role.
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
      - people
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewRoleRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Person'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
  /api/v1/people/{id}/roles/{role}/:
    delete:
      operationId: people_roles_destroy
      description: The Secretariat ends a role.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - in: path
        name: role
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - people
      security:
      - token: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
  /api/v1/people/{id}/second-factor/:
    delete:
      operationId: people_second_factor_destroy
      description: The Secretariat clears a second factor that is lost. Its holder
        is signed out, and emailed.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - people
      security:
      - token: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
  /api/v1/proposals/:
    get:
      operationId: proposals_list
      description: The register, newest first. `?stage=active&paragraph=F.18.7.2`
        gives the open proposals that touch that paragraph, and `?dependants_of=PIMB`
        those that change PIMB or what is worked out from it.
      parameters:
      - in: query
        name: changed_since
        schema:
          type: string
          format: date-time
        description: Its history or its draft has changed, or it has taken effect.
      - in: query
        name: code
        schema:
          type: string
        description: Code
      - in: query
        name: dependants_of
        schema:
          type: string
        description: Like `variable`, but also for anything that is worked out from
          that one.
      - in: query
        name: is_example
        schema:
          type: boolean
          enum:
          - 'false'
          - 'true'
        description: |-
          It is made up.

          * `true` - true
          * `false` - false
      - in: query
        name: ordering
        schema:
          type: string
          enum:
          - -id
          - -proposer
          - -received
          - -stage
          - -status
          - -title
          - id
          - proposer
          - received
          - stage
          - status
          - title
        description: |-
          Order

          * `id` - id
          * `-id` - -id
          * `title` - title
          * `-title` - -title
          * `proposer` - proposer
          * `-proposer` - -proposer
          * `received` - received
          * `-received` - -received
          * `status` - status
          * `-status` - -status
          * `stage` - stage
          * `-stage` - -stage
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
        name: paragraph
        schema:
          type: string
        description: A paragraph that its newest text sets, such as F.18.7.2, or a
          section.
      - in: query
        name: proposer
        schema:
          type: string
          format: uuid
        description: Proposer
      - in: query
        name: search
        schema:
          type: string
        description: Search
      - in: query
        name: stage
        schema:
          type: string
          enum:
          - active
          - closed
          - not-known
        description: |-
          Stage

          * `active` - Active
          * `closed` - Closed
          * `not-known` - Not known
      - in: query
        name: status
        schema:
          type: string
          enum:
          - approved
          - awaiting-decision
          - awaiting-timetable
          - consultation
          - deferred
          - draft
          - effective
          - further-work
          - not-known
          - not-recommended
          - on-agenda
          - received
          - recommended
          - rejected
          - report-in-review
          - returned
          - spurious
          - submitted
          - timetabled
          - voting
          - withdrawn
          - working-group
        description: |-
          Status

          * `draft` - Draft
          * `submitted` - Submitted
          * `returned` - Returned for clarification
          * `received` - Received
          * `on-agenda` - On the agenda
          * `deferred` - Deferred
          * `working-group` - Working Group
          * `consultation` - Consultation
          * `voting` - Vote open
          * `recommended` - Recommended for Approval
          * `not-recommended` - Recommended for Rejection
          * `report-in-review` - Report in review
          * `awaiting-timetable` - Awaiting the RAs’ timetable
          * `timetabled` - Awaiting consultation
          * `awaiting-decision` - Awaiting RA Decision
          * `further-work` - RA Decision: Further work
          * `approved` - RA Decision: Approved
          * `rejected` - RA Decision: Rejected
          * `spurious` - Rejected as spurious
          * `withdrawn` - Withdrawn
          * `not-known` - Outcome not known
          * `effective` - Effective
      - in: query
        name: type
        schema:
          type: string
          enum:
          - provisional
          - standard
          - urgent
        description: |-
          Type

          * `standard` - Standard
          * `provisional` - Provisional
          * `urgent` - Urgent
      - in: query
        name: variable
        schema:
          type: string
        description: A variable that it adds, removes or redefines, such as PIMB or
          PIMB[γ].
      - in: query
        name: year
        schema:
          type: integer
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
                $ref: '#/components/schemas/PaginatedProposalSummaryList'
              examples:
                AMade-upProposal:
                  value:
                    count: 123
                    next: http://api.example.org/accounts/?page=4
                    previous: http://api.example.org/accounts/?page=2
                    results:
                    - url: https://moddesk.example/api/v1/proposals/Example_01_26/
                      id: Example_01_26
                      key: 0b0f6a52-7c1e-4a0e-9d57-3f6f3a1c9b11
                      title: A cap on the Imbalance Settlement Price
                      code: tsc
                      question: Should the price be capped?
                      type: standard
                      proposer: null
                      status: received
                      status_label: Received
                      stage: active
                      version: 1
                      is_urgent: null
                      is_past: false
                      is_example: true
                      received_on: '2026-06-02'
                      published_at: '2026-06-02T10:15:00+01:00'
                      effective_at: null
                  summary: A made-up proposal
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
    post:
      operationId: proposals_create
      description: Start a draft, which only your organisation sees, with any of the
        form’s fields.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      tags:
      - proposals
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewProposalRequest'
            examples:
              ADraft:
                value:
                  code: tsc
                  title: A cap on the Imbalance Settlement Price
                  sections: Z.1
                  explanation: A made-up example, which caps the price.
                  text: |-
                    ## Z.1 Capped price

                    ```formula
                    CAP[γ]: €/MWh "Capped price"
                    CAP[γ] = Min(PIMB[γ], 500)
                    ```
                summary: A draft
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Proposal'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
  /api/v1/proposals/{proposal}/:
    get:
      operationId: proposals_retrieve
      description: A proposal, by its ID or its key, with the transitions that the
        caller may make.
      parameters:
      - in: path
        name: proposal
        schema:
          type: string
        required: true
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
                $ref: '#/components/schemas/Proposal'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
  /api/v1/proposals/{proposal}/calculator/:
    get:
      operationId: proposals_calculator_retrieve
      description: What the calculator can work out.
      parameters:
      - in: path
        name: proposal
        schema:
          type: string
        required: true
      - in: query
        name: version
        schema:
          type: string
          minLength: 1
        description: A version’s number, a reading’s id, or `draft`. By default, the
          newest version or reading that can run.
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
                $ref: '#/components/schemas/Subjects'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
    post:
      operationId: proposals_calculator_create
      description: Work out a small case on both sides. With no `values`, its `inputs`
        say what to give.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      - in: path
        name: proposal
        schema:
          type: string
        required: true
      tags:
      - proposals
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CalculationBodyRequest'
            examples:
              AHighPrice:
                value:
                  about: CAP[γ]
                  values:
                    PIMB[γ]: '800'
                summary: A high price
        required: true
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Calculation'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
  /api/v1/proposals/{proposal}/comments/:
    get:
      operationId: proposals_comments_list
      description: A proposal’s public discussion.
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
      - in: path
        name: proposal
        schema:
          type: string
        required: true
      - name: search
        required: false
        in: query
        description: Words that must all be found.
        schema:
          type: string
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
                $ref: '#/components/schemas/PaginatedCommentList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
    post:
      operationId: proposals_comments_create
      description: It is public, with your name and organisation, and cannot be edited.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      - in: path
        name: proposal
        schema:
          type: string
        required: true
      tags:
      - proposals
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewCommentRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Comment'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
  /api/v1/proposals/{proposal}/comments/{id}/:
    get:
      operationId: proposals_comments_retrieve
      description: A proposal’s public discussion.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - in: path
        name: proposal
        schema:
          type: string
        required: true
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
                $ref: '#/components/schemas/Comment'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
  /api/v1/proposals/{proposal}/comments/{id}/take-down/:
    post:
      operationId: proposals_comments_take_down_create
      description: The Secretariat takes a comment down. The reason is published in
        its place.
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
      - in: path
        name: proposal
        schema:
          type: string
        required: true
      tags:
      - proposals
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Comment'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
  /api/v1/proposals/{proposal}/counterexamples/:
    post:
      operationId: proposals_counterexamples_create
      description: Try small made-up cases, round numbers first, until one breaks
        a claim.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      - in: path
        name: proposal
        schema:
          type: string
        required: true
      tags:
      - proposals
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SearchBodyRequest'
            examples:
              WithNegativePrices:
                value:
                  claim: Nobody is paid less
                  lowest:
                    PIMB[γ]: '-500'
                summary: With negative prices
        required: true
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Search'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
  /api/v1/proposals/{proposal}/documents/form/:
    get:
      operationId: proposals_documents_form_retrieve
      description: The proposal form in Word, with its drafting as tracked changes.
      parameters:
      - in: query
        name: copy
        schema:
          enum:
          - public
          - full
          type: string
          default: public
          minLength: 1
        description: |-
          A full copy has contact details, for those who may see them.

          * `public` - public
          * `full` - full
      - in: path
        name: proposal
        schema:
          type: string
        required: true
      - in: query
        name: version
        schema:
          type: string
          minLength: 1
        description: A version’s number, a reading’s or a submission’s id, or `draft`.
          By default, the newest version or, until there is one, the draft or submission.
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
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
  /api/v1/proposals/{proposal}/draft/:
    get:
      operationId: proposals_draft_retrieve
      description: The form that the caller’s organisation is working on, for a first
        version or a later one.
      parameters:
      - in: path
        name: proposal
        schema:
          type: string
        required: true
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
                $ref: '#/components/schemas/Draft'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
    patch:
      operationId: proposals_draft_partial_update
      description: Change the fields that are given.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag of the caller's copy.
        required: true
      - in: path
        name: proposal
        schema:
          type: string
        required: true
      tags:
      - proposals
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedDraftAnswersRequest'
            examples:
              SomeFields:
                value:
                  title: A cap on the Imbalance Settlement Price
                  sections: Z.1
                  explanation: A made-up example, which caps the price.
                  text: |-
                    ## Z.1 Capped price

                    ```formula
                    CAP[γ]: €/MWh "Capped price"
                    CAP[γ] = Min(PIMB[γ], 500)
                    ```
                summary: Some fields
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Draft'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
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
      operationId: proposals_draft_destroy
      description: Discard it. A proposal that was never submitted goes with it.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: To act only if it is as the caller got it.
      - in: path
        name: proposal
        schema:
          type: string
        required: true
      tags:
      - proposals
      security:
      - token: []
      responses:
        '204':
          description: No response body
        '412':
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
  /api/v1/proposals/{proposal}/draft/attachments/:
    post:
      operationId: proposals_draft_attachments_create
      description: Attach a file to the draft. It is published with the form.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      - in: path
        name: proposal
        schema:
          type: string
        required: true
      tags:
      - proposals
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/UploadedAttachmentRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Draft'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
  /api/v1/proposals/{proposal}/draft/attachments/{id}/:
    delete:
      operationId: proposals_draft_attachments_destroy
      description: Take a file off the draft.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - in: path
        name: proposal
        schema:
          type: string
        required: true
      tags:
      - proposals
      security:
      - token: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
  /api/v1/proposals/{proposal}/examples/:
    get:
      operationId: proposals_examples_list
      description: Its worked examples, each checked under the drafting.
      parameters:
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
      - in: path
        name: proposal
        schema:
          type: string
        required: true
      - in: query
        name: version
        schema:
          type: string
          minLength: 1
        description: A version’s number, a reading’s or a submission’s id, or `draft`.
          By default, the newest version or, until there is one, the draft or submission.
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
                $ref: '#/components/schemas/PaginatedWorkedExampleList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
    post:
      operationId: proposals_examples_create
      description: Keep an example with the draft, in place of any with its name.
        It need not pass.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      - in: path
        name: proposal
        schema:
          type: string
        required: true
      tags:
      - proposals
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewWorkedExampleRequest'
            examples:
              AHighPrice:
                value:
                  name: A high price is capped
                  about: CAP[γ]
                  values:
                    PIMB[γ]: '800'
                  expected:
                    CAP[γ]: '500'
                summary: A high price
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WorkedExample'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
    delete:
      operationId: proposals_examples_destroy
      description: Take the example with this name off the draft.
      parameters:
      - in: query
        name: name
        schema:
          type: string
        required: true
      - in: path
        name: proposal
        schema:
          type: string
        required: true
      tags:
      - proposals
      security:
      - token: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
  /api/v1/proposals/{proposal}/findings/:
    get:
      operationId: proposals_findings_list
      description: The faults in its drafting, errors first, and then those that it
        would cause elsewhere in the Code.
      parameters:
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
      - in: path
        name: proposal
        schema:
          type: string
        required: true
      - in: query
        name: search
        schema:
          type: string
          maxLength: 300
        description: Words that must all be in its message or excerpt.
      - in: query
        name: severity
        schema:
          enum:
          - error
          - warning
          type: string
          minLength: 1
        description: |-
          * `error` - error
          * `warning` - warning
      - in: query
        name: version
        schema:
          type: string
          minLength: 1
        description: A version’s number, a reading’s or a submission’s id, or `draft`.
          By default, the newest version or, until there is one, the draft or submission.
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
                $ref: '#/components/schemas/PaginatedFindingList'
              examples:
                AMisspeltName:
                  value:
                    count: 123
                    next: http://api.example.org/accounts/?page=4
                    previous: http://api.example.org/accounts/?page=2
                    results:
                    - code: unknown-name
                      severity: error
                      message: PIMP is not declared. Did you mean PIMB?
                      paragraph: Z.1
                      line: 5
                      column: 14
                      excerpt: CAP[γ] = Min(PIMP[γ], 500)
                      is_in_code: false
                  summary: A misspelt name
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
  /api/v1/proposals/{proposal}/history/:
    get:
      operationId: proposals_history_list
      description: All that has happened to a proposal, as far as the caller may see,
        in the order of entry. Nothing is erased.
      parameters:
      - in: query
        name: kind
        schema:
          type: string
      - name: ordering
        required: false
        in: query
        description: Any of recorded_at and happened_at, with commas between. A leading
          - reverses one.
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
      - in: path
        name: proposal
        schema:
          type: string
        required: true
      - name: search
        required: false
        in: query
        description: Words that must all be found.
        schema:
          type: string
      - in: query
        name: since
        schema:
          type: string
          format: date-time
        description: Recorded at or after this time.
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
                $ref: '#/components/schemas/PaginatedEventList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
  /api/v1/proposals/{proposal}/link/:
    post:
      operationId: proposals_link_create
      description: Its proposer or the Secretariat says that it is related to another.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      - in: path
        name: proposal
        schema:
          type: string
        required: true
      tags:
      - proposals
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/LinkRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Proposal'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
  /api/v1/proposals/{proposal}/overlaps/:
    get:
      operationId: proposals_overlaps_list
      description: The other open proposals that set the same paragraphs, or that
        bear on it through a variable.
      parameters:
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
      - in: path
        name: proposal
        schema:
          type: string
        required: true
      - in: query
        name: version
        schema:
          enum:
          - draft
          type: string
          minLength: 1
        description: |-
          Judge by the draft, not the newest version.

          * `draft` - draft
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
                $ref: '#/components/schemas/PaginatedOverlapList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
  /api/v1/proposals/{proposal}/readings/:
    get:
      operationId: proposals_readings_list
      description: Formulas that let a faulty or wordy version be run. A reading is
        never voted on.
      parameters:
      - name: ordering
        required: false
        in: query
        description: Any of created_at and name, with commas between. A leading -
          reverses one.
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
      - in: path
        name: proposal
        schema:
          type: string
        required: true
      - name: search
        required: false
        in: query
        description: Words that must all be found.
        schema:
          type: string
      - in: query
        name: version
        schema:
          type: integer
        description: A version’s number.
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
                $ref: '#/components/schemas/PaginatedReadingList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
    post:
      operationId: proposals_readings_create
      description: Anyone with an account may attach one. It is public, and cannot
        be changed.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      - in: path
        name: proposal
        schema:
          type: string
        required: true
      tags:
      - proposals
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewReadingRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Reading'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
  /api/v1/proposals/{proposal}/readings/{id}/:
    get:
      operationId: proposals_readings_retrieve
      description: Formulas that let a faulty or wordy version be run. A reading is
        never voted on.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - in: path
        name: proposal
        schema:
          type: string
        required: true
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
                $ref: '#/components/schemas/Reading'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
  /api/v1/proposals/{proposal}/redlines/:
    get:
      operationId: proposals_redlines_list
      description: Each paragraph that it sets, against the Code. Or each part in
        which two of its texts differ.
      parameters:
      - in: query
        name: against
        schema:
          type: string
          minLength: 1
        description: Another text, named like `version`. By default, the Code.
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
      - in: path
        name: proposal
        schema:
          type: string
        required: true
      - in: query
        name: search
        schema:
          type: string
          maxLength: 300
        description: Words that must all be in its title, or its old or new text.
      - in: query
        name: version
        schema:
          type: string
          minLength: 1
        description: A version’s number, a reading’s or a submission’s id, or `draft`.
          By default, the newest version or, until there is one, the draft or submission.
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
                $ref: '#/components/schemas/PaginatedRedlineList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
  /api/v1/proposals/{proposal}/submissions/:
    get:
      operationId: proposals_submissions_list
      description: The forms as they were sent, with contact details. Only the proposer
        and the Secretariat see them.
      parameters:
      - name: ordering
        required: false
        in: query
        description: Any of submitted_at, with commas between. A leading - reverses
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
      - in: path
        name: proposal
        schema:
          type: string
        required: true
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
                $ref: '#/components/schemas/PaginatedSubmissionList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
  /api/v1/proposals/{proposal}/submissions/{id}/:
    get:
      operationId: proposals_submissions_retrieve
      description: The forms as they were sent, with contact details. Only the proposer
        and the Secretariat see them.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - in: path
        name: proposal
        schema:
          type: string
        required: true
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
                $ref: '#/components/schemas/Submission'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
  /api/v1/proposals/{proposal}/touches/:
    get:
      operationId: proposals_touches_retrieve
      description: The variables and paragraphs that it changes, and all that are
        worked out from those.
      parameters:
      - in: path
        name: proposal
        schema:
          type: string
        required: true
      - in: query
        name: version
        schema:
          type: string
          minLength: 1
        description: A version’s number, a reading’s or a submission’s id, or `draft`.
          By default, the newest version or, until there is one, the draft or submission.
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
                $ref: '#/components/schemas/Touches'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
  /api/v1/proposals/{proposal}/transitions/:
    get:
      operationId: proposals_transitions_list
      description: The transitions that the caller may make, each with what is unmet
        and the fields that it takes.
      parameters:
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
      - in: path
        name: proposal
        schema:
          type: string
        required: true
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
                $ref: '#/components/schemas/PaginatedTransitionList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
  /api/v1/proposals/{proposal}/transitions/{name}/:
    get:
      operationId: proposals_transitions_retrieve
      description: One of those.
      parameters:
      - in: path
        name: name
        schema:
          type: string
          enum:
          - abandon-vote
          - approve
          - ask-for-further-work
          - circulate-report
          - close-consultation
          - correct-details
          - declare-result
          - defer
          - extend-consultation
          - extend-report-deadline
          - incorporate
          - open-consultation
          - open-vote
          - put-on-agenda
          - put-on-working-group-agenda
          - raise-again
          - receive
          - receive-emailed
          - receive-version
          - reconcile
          - record-past
          - record-response
          - record-workshop
          - reject
          - report-from-working-group
          - respond
          - return
          - return-version
          - review-report
          - rule-on-urgency
          - send-report
          - send-to-working-group
          - set-effective-time
          - set-timetable
          - skip-consultation
          - start-version
          - submit
          - submit-version
          - take-off-agenda
          - veto
          - withdraw
          - write-report
        required: true
      - in: path
        name: proposal
        schema:
          type: string
        required: true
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
                $ref: '#/components/schemas/Transition'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
    post:
      operationId: proposals_transitions_create
      description: |-
        Make a transition. A field that is left out takes its default, and nothing is ever confirmed by default.

        It gives the proposal as it then stands or, for raise-again, the new one. One that is not open now is a 409.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      - in: header
        name: If-Match
        schema:
          type: string
        description: 'The ETag that was read: the proposal’s or, to submit, the draft’s.'
      - in: path
        name: name
        schema:
          type: string
          enum:
          - abandon-vote
          - approve
          - ask-for-further-work
          - circulate-report
          - close-consultation
          - correct-details
          - declare-result
          - defer
          - extend-consultation
          - extend-report-deadline
          - incorporate
          - open-consultation
          - open-vote
          - put-on-agenda
          - put-on-working-group-agenda
          - raise-again
          - receive
          - receive-emailed
          - receive-version
          - reconcile
          - record-past
          - record-response
          - record-workshop
          - reject
          - report-from-working-group
          - respond
          - return
          - return-version
          - review-report
          - rule-on-urgency
          - send-report
          - send-to-working-group
          - set-effective-time
          - set-timetable
          - skip-consultation
          - start-version
          - submit
          - submit-version
          - take-off-agenda
          - veto
          - withdraw
          - write-report
        required: true
      - in: path
        name: proposal
        schema:
          type: string
        required: true
      tags:
      - proposals
      requestBody:
        content:
          application/json:
            schema:
              type: object
              additionalProperties: true
              description: The `fields` that the transition lists.
            examples:
              Submit:
                value: {}
                summary: submit
              Withdraw:
                value:
                  reason: Another proposal covers it.
                summary: withdraw
              Approve:
                value:
                  reasons: It furthers competition.
                  effective_at: 2026-10-01T00:00+01:00
                summary: approve
          multipart/form-data:
            schema:
              type: object
              additionalProperties: true
              description: The `fields` that the transition lists.
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Proposal'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
  /api/v1/proposals/{proposal}/undo/:
    post:
      operationId: proposals_undo_create
      description: Undo its last transition, which stays in the history beside the
        correction.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      - in: path
        name: proposal
        schema:
          type: string
        required: true
      tags:
      - proposals
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/UndoRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Proposal'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
  /api/v1/proposals/{proposal}/unlink/:
    post:
      operationId: proposals_unlink_create
      description: Remove such a link.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      - in: path
        name: proposal
        schema:
          type: string
        required: true
      tags:
      - proposals
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/LinkRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Proposal'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
  /api/v1/proposals/{proposal}/versions/:
    get:
      operationId: proposals_versions_list
      description: A proposal’s public forms, which never change. They have no contact
        details.
      parameters:
      - name: ordering
        required: false
        in: query
        description: Any of number, with commas between. A leading - reverses one.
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
      - in: path
        name: proposal
        schema:
          type: string
        required: true
      - name: search
        required: false
        in: query
        description: Words that must all be found.
        schema:
          type: string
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
                $ref: '#/components/schemas/PaginatedVersionList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
    post:
      operationId: proposals_versions_create
      description: The Secretariat enters a version of a past proposal. A proposer
        uses the transition start-version.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      - in: path
        name: proposal
        schema:
          type: string
        required: true
      tags:
      - proposals
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PastVersionRequest'
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Version'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
  /api/v1/proposals/{proposal}/versions/{number}/:
    get:
      operationId: proposals_versions_retrieve
      description: A proposal’s public forms, which never change. They have no contact
        details.
      parameters:
      - in: path
        name: number
        schema:
          type: integer
        required: true
      - in: path
        name: proposal
        schema:
          type: string
        required: true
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
                $ref: '#/components/schemas/Version'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
  /api/v1/proposals/from-form/:
    post:
      operationId: proposals_from_form_create
      description: Start a draft from a filled form. The file itself is never published.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      tags:
      - proposals
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/FilledFormRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ImportedProposal'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
  /api/v1/proposals/from-spreadsheet/:
    post:
      operationId: proposals_from_spreadsheet_create
      description: The Secretariat enters every row of a spreadsheet as a past proposal
        or, if any has a fault, none.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      tags:
      - proposals
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SpreadsheetBodyRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Spreadsheet'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
  /api/v1/proposals/from-spreadsheet/preview/:
    post:
      operationId: proposals_from_spreadsheet_preview_create
      description: How a spreadsheet of past proposals would be read. Nothing is kept.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      tags:
      - proposals
      requestBody:
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/SpreadsheetBodyRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Spreadsheet'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
  /api/v1/proposals/past/:
    post:
      operationId: proposals_past_create
      description: The Secretariat enters a proposal that was raised elsewhere, with
        what is known of it.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      tags:
      - proposals
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PastProposalRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Proposal'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
  /api/v1/reports/:
    get:
      operationId: reports_list
      description: The drafts of Final Recommendation Reports that the caller may
        read. Anyone may read one that was sent.
      parameters:
      - in: query
        name: code
        schema:
          type: string
        description: A Code’s short name, such as tsc.
      - in: query
        name: is_sent
        schema:
          type: boolean
          enum:
          - 'false'
          - 'true'
        description: |-
          * `true` - true
          * `false` - false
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
        description: A proposal’s ID or key.
      - name: search
        required: false
        in: query
        description: Words that must all be found.
        schema:
          type: string
      tags:
      - reports
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedReportList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
  /api/v1/reports/{id}/documents/report/:
    get:
      operationId: reports_documents_report_retrieve
      description: A Final Recommendation Report in Word. Until a worker has made
        it, this answers 202 with a place to poll.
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
  /api/v1/reports/{id}/:
    get:
      operationId: reports_retrieve
      description: The drafts of Final Recommendation Reports that the caller may
        read. Anyone may read one that was sent.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - reports
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Report'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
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
        description: A proposal’s ID or key.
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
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
          description: There is no result, or it cannot be worked out.
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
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
          description: There is no result, or it cannot be worked out.
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
  /api/v1/seats/:
    get:
      operationId: seats_list
      description: The seats of each Committee, with those who hold them.
      parameters:
      - in: query
        name: code
        schema:
          type: string
        description: A Code’s short name, such as tsc.
      - in: query
        name: kind
        schema:
          type: string
          enum:
          - demand-side
          - generator
          - market-operator
          - meter-data-provider
          - regulator
          - supplier
          - system-operator
        description: |-
          * `generator` - Generator
          * `supplier` - Supplier
          * `demand-side` - Demand Side
          * `meter-data-provider` - Meter Data Provider
          * `market-operator` - Market Operator
          * `system-operator` - System Operator
          * `regulator` - Regulatory Authority
      - name: ordering
        required: false
        in: query
        description: Any of kind and number, with commas between. A leading - reverses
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
      tags:
      - seats
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedSeatList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
    post:
      operationId: seats_create
      description: The Secretariat adds a seat.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      tags:
      - seats
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewSeatRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Seat'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
  /api/v1/seats/{id}/:
    get:
      operationId: seats_retrieve
      description: The seats of each Committee, with those who hold them.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - seats
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Seat'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
    delete:
      operationId: seats_destroy
      description: The Secretariat removes a seat that nobody has held.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - seats
      security:
      - token: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
  /api/v1/second-factor/:
    get:
      operationId: second_factor_retrieve
      description: Who must have a second factor. Only the Secretariat sees this.
      tags:
      - second-factor
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FactorRequirement'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
    put:
      operationId: second_factor_update
      description: The Secretariat requires it of everyone, or of some roles. Their
        tokens stop until they have set it up.
      parameters:
      - in: header
        name: If-Match
        schema:
          type: string
        description: The ETag of the caller's copy.
        required: true
      tags:
      - second-factor
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/FactorRequirementRequest'
        required: true
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FactorRequirement'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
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
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
  /api/v1/terms/:
    get:
      operationId: terms_list
      description: 'Each person’s time in a seat: past, present and to come.'
      parameters:
      - in: query
        name: code
        schema:
          type: string
        description: A Code’s short name, such as tsc.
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
        name: person
        schema:
          type: string
          format: uuid
      - name: search
        required: false
        in: query
        description: Words that must all be found.
        schema:
          type: string
      - in: query
        name: seat
        schema:
          type: string
          format: uuid
      tags:
      - terms
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedSeatTermList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
    post:
      operationId: terms_create
      description: The Secretariat appoints a member or an Alternate.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      tags:
      - terms
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewTermRequest'
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SeatTerm'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
  /api/v1/terms/{id}/:
    get:
      operationId: terms_retrieve
      description: 'Each person’s time in a seat: past, present and to come.'
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - terms
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SeatTerm'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
    patch:
      operationId: terms_partial_update
      description: The Secretariat ends a term, extends it or corrects its days.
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
      - terms
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PatchedTermChangeRequest'
      security:
      - token: []
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SeatTerm'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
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
  /api/v1/terms/{id}/strike-out/:
    post:
      operationId: terms_strike_out_create
      description: The Secretariat strikes out a term that should never have been
        entered.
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
      - terms
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReasonRequest'
        required: true
      security:
      - token: []
      responses:
        '204':
          description: No response body
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
  /api/v1/votes/:
    get:
      operationId: votes_list
      description: The Committee’s votes. A proposal’s transitions open-vote and declare-result
        begin and end one.
      parameters:
      - in: query
        name: code
        schema:
          type: string
        description: A Code’s short name, such as tsc.
      - in: query
        name: meeting
        schema:
          type: string
          format: uuid
      - name: ordering
        required: false
        in: query
        description: Any of opened_at, with commas between. A leading - reverses one.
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
        description: A proposal’s ID or key.
      - in: query
        name: result
        schema:
          type: string
          enum:
          - abandoned
          - carried
          - lost
          - open
        description: |-
          * `open` - Open
          * `carried` - Carried
          * `lost` - Lost
          * `abandoned` - Abandoned
      - name: search
        required: false
        in: query
        description: Words that must all be found.
        schema:
          type: string
      tags:
      - votes
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedVoteList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
  /api/v1/votes/{vote}/:
    get:
      operationId: votes_retrieve
      description: The Committee’s votes. A proposal’s transitions open-vote and declare-result
        begin and end one.
      parameters:
      - in: path
        name: vote
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - votes
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Vote'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
  /api/v1/votes/{vote}/ballots/:
    get:
      operationId: votes_ballots_list
      description: A vote’s ballots, with any that were corrected. Anyone sees them
        once the result is declared.
      parameters:
      - in: query
        name: choice
        schema:
          type: string
          enum:
          - abstain
          - against
          - for
        description: |-
          * `for` - For
          * `against` - Against
          * `abstain` - Abstain
      - in: query
        name: is_live
        schema:
          type: boolean
          enum:
          - 'false'
          - 'true'
        description: |-
          * `true` - true
          * `false` - false
      - name: ordering
        required: false
        in: query
        description: Any of recorded_at, with commas between. A leading - reverses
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
      - in: path
        name: vote
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - votes
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PaginatedBallotList'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
    post:
      operationId: votes_ballots_create
      description: A member votes, or the Secretariat records a vote that was cast
        in the room.
      parameters:
      - in: header
        name: Idempotency-Key
        schema:
          type: string
        description: Repeating a request with the same key makes nothing twice.
      - in: path
        name: vote
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - votes
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/NewBallotRequest'
            examples:
              For:
                value:
                  choice: for
        required: true
      security:
      - token: []
      responses:
        '201':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Ballot'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '409':
          $ref: '#/components/responses/409'
        '415':
          $ref: '#/components/responses/415'
        '412':
          $ref: '#/components/responses/412'
        '422':
          $ref: '#/components/responses/422'
  /api/v1/votes/{vote}/ballots/{id}/:
    get:
      operationId: votes_ballots_retrieve
      description: A vote’s ballots, with any that were corrected. Anyone sees them
        once the result is declared.
      parameters:
      - in: path
        name: id
        schema:
          type: string
          format: uuid
        required: true
      - in: path
        name: vote
        schema:
          type: string
          format: uuid
        required: true
      tags:
      - votes
      security:
      - token: []
      - {}
      responses:
        '200':
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Ballot'
          description: ''
        '400':
          $ref: '#/components/responses/400'
        '401':
          $ref: '#/components/responses/401'
        '403':
          $ref: '#/components/responses/403'
        '404':
          $ref: '#/components/responses/404'
        '429':
          $ref: '#/components/responses/429'
        '414':
          $ref: '#/components/responses/414'
components:
  schemas:
    Action:
      type: object
      properties:
        url:
          type: string
          format: uri
          readOnly: true
        id:
          type: string
          format: uuid
          readOnly: true
        meeting:
          $ref: '#/components/schemas/MeetingReference'
        proposal:
          allOf:
          - $ref: '#/components/schemas/ProposalReference'
          nullable: true
        text:
          type: string
        owner:
          $ref: '#/components/schemas/PersonReference'
        due_on:
          type: string
          format: date
        is_overdue:
          type: boolean
        closed_at:
          type: string
          format: date-time
          nullable: true
        closing_note:
          type: string
      required:
      - url
      - id
      - meeting
      - proposal
      - text
      - owner
      - due_on
      - is_overdue
      - closed_at
      - closing_note
    ActionClosingRequest:
      type: object
      properties:
        note:
          type: string
          minLength: 1
          description: What was done, or why it is no longer needed.
          maxLength: 5000
      required:
      - note
      additionalProperties: false
    AddedToAgenda:
      type: object
      properties:
        added:
          type: array
          items:
            $ref: '#/components/schemas/ProposalReference'
      required:
      - added
    AgendaAdditionRequest:
      type: object
      properties:
        proposals:
          type: array
          items:
            type: string
            minLength: 1
          description: IDs. By default, all that are due.
          maxItems: 100
      additionalProperties: false
    AgendaItem:
      type: object
      properties:
        url:
          type: string
          format: uri
          readOnly: true
        id:
          type: string
          format: uuid
          readOnly: true
        proposal:
          $ref: '#/components/schemas/ProposalReference'
        is_new:
          type: boolean
          description: No earlier meeting has taken it. The others come first.
        outcome:
          type: string
          maxLength: 300
        added_at:
          type: string
          format: date-time
      required:
      - url
      - id
      - proposal
      - is_new
      - outcome
      - added_at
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
    Attachment:
      type: object
      properties:
        url:
          type: string
          format: uri
          readOnly: true
          description: The file itself.
        id:
          type: string
          format: uuid
        name:
          type: string
        size:
          type: integer
          description: In bytes.
      required:
      - url
      - id
      - name
      - size
    Attendance:
      type: object
      properties:
        url:
          type: string
          format: uri
          readOnly: true
        attendees:
          type: array
          items:
            $ref: '#/components/schemas/PersonReference'
        observers:
          type: string
          description: Those present who have no account.
        chair:
          allOf:
          - $ref: '#/components/schemas/PersonReference'
          nullable: true
        seats:
          type: array
          items:
            $ref: '#/components/schemas/FilledSeat'
        quorum_lacks:
          type: array
          items:
            type: string
          nullable: true
          description: Empty if it has a quorum. Null if it needs none, has no attendance
            yet, or has closed.
      required:
      - url
      - attendees
      - observers
      - chair
      - seats
      - quorum_lacks
    AttendeesRequest:
      type: object
      properties:
        attendees:
          type: array
          items:
            type: string
            format: uuid
          description: People’s ids.
          maxItems: 500
        observers:
          type: string
          maxLength: 5000
        reason:
          type: string
          description: Needed once a vote or the minutes rest on it.
          maxLength: 5000
      required:
      - attendees
      additionalProperties: false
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
    Ballot:
      type: object
      properties:
        url:
          type: string
          format: uri
          readOnly: true
        id:
          type: string
          format: uuid
          readOnly: true
        voter:
          $ref: '#/components/schemas/Voter'
        choice:
          enum:
          - for
          - against
          - abstain
          type: string
          description: |-
            * `for` - For
            * `against` - Against
            * `abstain` - Abstain
        statement:
          type: string
          description: Dissent, or any other reason that the voter wants recorded.
        is_live:
          type: boolean
          description: False once another ballot has corrected it.
        correction:
          type: string
          description: Why it takes the place of an earlier ballot.
        recorded_by:
          type: string
        recorded_at:
          type: string
          format: date-time
      required:
      - url
      - id
      - voter
      - choice
      - statement
      - is_live
      - correction
      - recorded_by
      - recorded_at
    Calculation:
      type: object
      description: The arithmetic is exact. A figure is a decimal string, which is
        rounded only past nine places.
      properties:
        request:
          allOf:
          - $ref: '#/components/schemas/CaseAsAsked'
          description: Post this to the calculator to get the same case again.
        inputs:
          type: array
          items:
            $ref: '#/components/schemas/CaseInput'
        may_type:
          type: array
          items:
            type: string
          description: The variables on the way that can be given values in place
            of their formulas.
        holds:
          type: boolean
          nullable: true
          description: Null unless it is about a claim, and tests it.
        results:
          type: array
          items:
            $ref: '#/components/schemas/CaseResult'
        steps:
          type: array
          items:
            $ref: '#/components/schemas/CaseStep'
          description: Each comes after those that it uses.
      required:
      - request
      - inputs
      - may_type
      - holds
      - results
      - steps
    CalculationBodyRequest:
      type: object
      properties:
        about:
          type: string
          minLength: 1
          description: A variable or, with `is_claim`, a claim’s words.
          maxLength: 1000
        is_claim:
          type: boolean
          default: false
        units:
          type: integer
          maximum: 3
          minimum: 1
        periods:
          type: integer
          maximum: 4
          minimum: 1
        rows:
          type: integer
          maximum: 4
          minimum: 0
          description: In each list.
        start:
          type: string
          format: date-time
          description: Of its first period.
        values:
          type: object
          additionalProperties:
            type: string
            minLength: 1
            maxLength: 100
          description: 'By cell: a variable such as QM[u,γ] or, past its first, QM[u,γ].2.1.1
            for its unit, period and row.'
        version:
          type: string
          minLength: 1
          description: A version’s number, a reading’s id, or `draft`. By default,
            the newest version or reading that can run.
        typed:
          type: array
          items:
            type: string
            minLength: 1
          description: Variables that take values in place of their formulas, on both
            sides. By default, those in `values` or, with no values, the nearest that
            the proposal cannot move.
      required:
      - about
      additionalProperties: false
    CaseAsAsked:
      type: object
      properties:
        version:
          type: string
        about:
          type: string
        is_claim:
          type: boolean
        units:
          type: integer
        periods:
          type: integer
        rows:
          type: integer
        start:
          type: string
          format: date-time
        typed:
          type: array
          items:
            type: string
        values:
          type: object
          additionalProperties:
            type: string
      required:
      - version
      - about
      - is_claim
      - units
      - periods
      - rows
      - start
      - typed
      - values
    CaseInput:
      type: object
      properties:
        variable:
          type: string
        meaning:
          type: string
        unit:
          type: string
        where:
          type: string
          description: Its unit, period and row, if the case has several.
        cell:
          type: string
          description: Its name in `values`.
        kind:
          type: string
          description: number, flag, time or text.
        value:
          type: string
          nullable: true
          description: As it was given, or else its default.
      required:
      - variable
      - meaning
      - unit
      - where
      - cell
      - kind
      - value
    CaseResult:
      type: object
      properties:
        variable:
          type: string
        meaning:
          type: string
        unit:
          type: string
        where:
          type: string
          description: Its unit, period and row, if the case has several.
        baseline:
          type: string
          nullable: true
        proposal:
          type: string
          nullable: true
        difference:
          type: string
          nullable: true
        baseline_unit:
          type: string
          description: If it is not `unit`, there is no difference.
        causes:
          type: array
          items:
            type: string
          description: Why a side is missing. One that does not declare the variable
            is null with no cause.
      required:
      - variable
      - meaning
      - unit
      - where
      - baseline
      - proposal
      - difference
      - baseline_unit
      - causes
    CaseStep:
      type: object
      properties:
        variable:
          type: string
        meaning:
          type: string
        unit:
          type: string
        where:
          type: string
          description: Its unit, period and row, if the case has several.
        side:
          enum:
          - shared
          - baseline
          - proposal
          - claim
          type: string
          description: |-
            * `shared` - shared
            * `baseline` - baseline
            * `proposal` - proposal
            * `claim` - claim
        paragraph:
          type: string
          nullable: true
        formulas:
          type: array
          items:
            type: string
          description: As they are written.
        condition:
          type: array
          items:
            type: string
          description: With the figures put in, and reduced.
        working:
          type: array
          items:
            type: string
          description: Likewise.
        value:
          type: string
          nullable: true
        cause:
          type: string
          description: Why it is missing.
      required:
      - variable
      - meaning
      - unit
      - where
      - side
      - paragraph
      - formulas
      - condition
      - working
      - value
      - cause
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
    CheckedDrafting:
      type: object
      properties:
        base:
          type: integer
        findings:
          type: array
          items:
            $ref: '#/components/schemas/Finding'
        text:
          type: string
          description: The drafting as it was read.
        fixes:
          type: array
          items:
            $ref: '#/components/schemas/Fix'
          description: The likeliest first. Make one in `text`, and then check it
            again.
      required:
      - base
      - findings
      - text
      - fixes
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
    Code:
      type: object
      properties:
        url:
          type: string
          format: uri
          readOnly: true
        slug:
          type: string
          maxLength: 50
          pattern: ^[-a-zA-Z0-9_]+$
        name:
          type: string
          maxLength: 200
        procedure:
          enum:
          - committee
          - workshop
          type: string
          description: |-
            * `committee` - A Committee votes, and reports to the Regulatory Authorities
            * `workshop` - A workshop and a consultation, with no vote
        prefix:
          type: string
          description: What its proposals’ IDs begin with, as in Mod_07_24.
          pattern: ^[A-Za-z][A-Za-z0-9]*$
          maxLength: 15
        objectives:
          type: array
          items:
            type: string
        cut_off_days:
          type: integer
          maximum: 250
          minimum: 0
          title: Working Days from the cut-off to a meeting
        agenda_days:
          type: integer
          maximum: 250
          minimum: 0
          title: Working Days from the agenda to a meeting
        consultation_days:
          type: integer
          maximum: 250
          minimum: 0
          title: Working Days of a usual consultation
        least_consultation_days:
          type: integer
          maximum: 250
          minimum: 0
          title: Working Days of the shortest consultation
        urgent_consultation_days:
          type: integer
          maximum: 250
          minimum: 0
          title: Working Days of the shortest consultation on an Urgent proposal
        report_months:
          type: integer
          maximum: 250
          minimum: 0
          title: Months from receipt to the Final Recommendation Report
        review_days:
          type: integer
          maximum: 250
          minimum: 0
          title: Working Days for the Committee to review a report
        decision_weeks:
          type: integer
          maximum: 250
          minimum: 0
          title: Weeks for the Regulatory Authorities to decide
        effect_days:
          type: integer
          maximum: 250
          minimum: 0
          title: Working Days from approval to effect
        confirmed_limits:
          type: array
          items:
            enum:
            - cut_off_days
            - agenda_days
            - consultation_days
            - least_consultation_days
            - urgent_consultation_days
            - report_months
            - review_days
            - decision_weeks
            - effect_days
            type: string
            description: |-
              * `cut_off_days` - cut_off_days
              * `agenda_days` - agenda_days
              * `consultation_days` - consultation_days
              * `least_consultation_days` - least_consultation_days
              * `urgent_consultation_days` - urgent_consultation_days
              * `report_months` - report_months
              * `review_days` - review_days
              * `decision_weeks` - decision_weeks
              * `effect_days` - effect_days
          description: The other time limits are assumed.
        versions_url:
          type: string
          format: uri
          readOnly: true
        paragraphs_url:
          type: string
          format: uri
          readOnly: true
        variables_url:
          type: string
          format: uri
          readOnly: true
        findings_url:
          type: string
          format: uri
          readOnly: true
        proposals_url:
          type: string
          format: uri
          readOnly: true
        meetings_url:
          type: string
          format: uri
          readOnly: true
        seats_url:
          type: string
          format: uri
          readOnly: true
      required:
      - url
      - slug
      - name
      - procedure
      - prefix
      - objectives
      - cut_off_days
      - agenda_days
      - consultation_days
      - least_consultation_days
      - urgent_consultation_days
      - report_months
      - review_days
      - decision_weeks
      - effect_days
      - confirmed_limits
      - versions_url
      - paragraphs_url
      - variables_url
      - findings_url
      - proposals_url
      - meetings_url
      - seats_url
    CodeVersion:
      type: object
      properties:
        url:
          type: string
          format: uri
          readOnly: true
        number:
          type: integer
          minimum: 0
          description: Its place among the versions held here, from 1.
        label:
          type: string
          description: What people call it.
          maxLength: 100
        effective_at:
          type: string
          format: date-time
          nullable: true
          description: Empty if that was before this site's records begin.
        changed:
          type: array
          items:
            type: string
          readOnly: true
          description: The numbers of the paragraphs that it set.
        proposal:
          allOf:
          - $ref: '#/components/schemas/ProposalReference'
          nullable: true
          description: Null if it was loaded.
        annulment:
          type: string
          nullable: true
          description: Why it is never in force. Null if it stands.
        paragraphs_url:
          type: string
          format: uri
          readOnly: true
        variables_url:
          type: string
          format: uri
          readOnly: true
        text:
          type: string
          description: The whole Code, as a rule book.
      required:
      - url
      - number
      - label
      - effective_at
      - changed
      - proposal
      - annulment
      - paragraphs_url
      - variables_url
      - text
    CodeVersionSummary:
      type: object
      properties:
        url:
          type: string
          format: uri
          readOnly: true
        number:
          type: integer
          minimum: 0
          description: Its place among the versions held here, from 1.
        label:
          type: string
          description: What people call it.
          maxLength: 100
        effective_at:
          type: string
          format: date-time
          nullable: true
          description: Empty if that was before this site's records begin.
        changed:
          type: array
          items:
            type: string
          readOnly: true
          description: The numbers of the paragraphs that it set.
        proposal:
          allOf:
          - $ref: '#/components/schemas/ProposalReference'
          nullable: true
          description: Null if it was loaded.
        annulment:
          type: string
          nullable: true
          description: Why it is never in force. Null if it stands.
        paragraphs_url:
          type: string
          format: uri
          readOnly: true
        variables_url:
          type: string
          format: uri
          readOnly: true
      required:
      - url
      - number
      - label
      - effective_at
      - changed
      - proposal
      - annulment
      - paragraphs_url
      - variables_url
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
          description: key, variable, descriptive, ignored or unknown.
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
    Comment:
      type: object
      properties:
        url:
          type: string
          format: uri
          readOnly: true
        id:
          type: string
          format: uuid
          readOnly: true
        author:
          type: string
        organisation:
          type: string
          description: Theirs at the time.
        created_at:
          type: string
          format: date-time
        text:
          type: string
          description: Empty once it is taken down.
        takedown:
          type: string
          nullable: true
          description: Why it was taken down.
      required:
      - url
      - id
      - author
      - organisation
      - created_at
      - text
      - takedown
    ComparisonWithExpected:
      type: object
      properties:
        name:
          type: string
        where:
          type: string
        expected:
          type: string
        actual:
          type: string
        agrees:
          type: boolean
      required:
      - name
      - where
      - expected
      - actual
      - agrees
    Consultation:
      type: object
      properties:
        url:
          type: string
          format: uri
          readOnly: true
        id:
          type: string
          format: uuid
          readOnly: true
        proposal:
          $ref: '#/components/schemas/ProposalReference'
        version:
          type: integer
        status:
          enum:
          - open
          - closed
          - called-off
          type: string
          description: |-
            * `open` - Open
            * `closed` - Closed
            * `called-off` - Called Off
        takes_responses:
          type: boolean
        opened_at:
          type: string
          format: date-time
        closes_at:
          type: string
          format: date-time
        paper:
          type: string
          description: What respondents are asked.
        summary:
          type: string
          nullable: true
          description: Of the responses, once it is closed.
        responses_url:
          type: string
          format: uri
          readOnly: true
        transitions_url:
          type: string
          format: uri
          readOnly: true
          description: One of these is `respond`.
      required:
      - url
      - id
      - proposal
      - version
      - status
      - takes_responses
      - opened_at
      - closes_at
      - paper
      - summary
      - responses_url
      - transitions_url
    ConsultationResponse:
      type: object
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        respondent:
          type: string
          maxLength: 200
        position:
          enum:
          - supports
          - opposes
          - comments
          type: string
          description: |-
            * `supports` - Supports
            * `opposes` - Opposes
            * `comments` - Comments only
        text:
          type: string
        is_confidential:
          type: boolean
        received_at:
          type: string
          format: date-time
        attachment:
          type: string
          nullable: true
          description: The file’s name.
        attachment_url:
          type: string
          format: uri
          readOnly: true
          nullable: true
      required:
      - id
      - respondent
      - position
      - text
      - is_confidential
      - received_at
      - attachment
      - attachment_url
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
    Conversion:
      type: object
      properties:
        url:
          type: string
          format: uri
          readOnly: true
        name:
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
            * `waiting` - Waiting
            * `running` - Running
            * `done` - Done
            * `failed` - Failed
            * `cancelled` - Cancelled
        failure:
          type: string
        text:
          type: string
          nullable: true
          description: The rule book, once it is done. Load it as a version.
        notes:
          type: array
          items:
            type: string
          nullable: true
      required:
      - url
      - name
      - state
      - failure
      - text
      - notes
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
    Deadline:
      type: object
      properties:
        kind:
          type: string
        what:
          type: string
        day:
          type: string
          format: date
      required:
      - kind
      - what
      - day
    Decision:
      type: object
      properties:
        url:
          type: string
          format: uri
          readOnly: true
        id:
          type: string
          format: uuid
          readOnly: true
        proposal:
          $ref: '#/components/schemas/ProposalReference'
        version:
          type: integer
          nullable: true
        decision:
          enum:
          - approved
          - rejected
          - further-work
          type: string
          description: |-
            * `approved` - approved
            * `rejected` - rejected
            * `further-work` - further-work
        summary:
          type: string
        reasons:
          type: string
        decided_at:
          type: string
          format: date-time
          nullable: true
          description: Null for a past decision whose date is not known.
        effective_at:
          type: string
          format: date-time
          nullable: true
          description: For an approval, as that is now set.
      required:
      - url
      - id
      - proposal
      - version
      - decision
      - summary
      - reasons
      - decided_at
      - effective_at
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
    Dependency:
      type: object
      properties:
        variable:
          type: string
          description: What one proposal changes.
        changed_in:
          type: string
        formula:
          type: string
          description: The nearest formula of the other that depends on it.
        formula_in:
          type: string
        through:
          type: array
          items:
            type: string
          description: The Code’s formulas between the two.
      required:
      - variable
      - changed_in
      - formula
      - formula_in
      - through
    DiscussionOutcomeRequest:
      type: object
      properties:
        outcome:
          type: string
          minLength: 1
          maxLength: 300
        reason:
          type: string
          description: Needed if it has an outcome already.
          maxLength: 5000
      required:
      - outcome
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
    Draft:
      type: object
      properties:
        url:
          type: string
          format: uri
          readOnly: true
        proposal:
          $ref: '#/components/schemas/ProposalReference'
        title:
          type: string
          maxLength: 300
        question:
          type: string
          title: The question, in plain words
          maxLength: 300
        type:
          enum:
          - standard
          - provisional
          - urgent
          - ''
          type: string
          description: |-
            * `standard` - Standard
            * `provisional` - Provisional
            * `urgent` - Urgent
        originator:
          type: string
          title: Originator’s name
          maxLength: 200
        documents:
          type: string
          title: Documents affected
          maxLength: 300
        sections:
          type: string
          title: Sections affected
          maxLength: 500
        base:
          type: integer
          nullable: true
          description: The number of the Code version used in drafting.
        explanation:
          type: string
        text:
          type: string
          title: Legal drafting
        justification:
          type: string
        objectives:
          type: array
          items:
            type: string
        objectives_reason:
          type: string
          title: How it furthers them
        implication:
          type: string
          title: Implication of not implementing it
        needs_working_group:
          type: boolean
          nullable: true
          title: Whether a Working Group is needed
        impacts:
          type: string
        agrees_to_licence:
          type: boolean
          title: Agreement to the licence terms
        attachments:
          type: array
          items:
            $ref: '#/components/schemas/Attachment'
        telephone:
          type: string
          title: Originator’s telephone
          maxLength: 50
        email:
          type: string
        lacking:
          type: array
          items:
            $ref: '#/components/schemas/Lacking'
          readOnly: true
          description: What must be given before it can be submitted.
        saved_by:
          $ref: '#/components/schemas/PersonReference'
        saved_at:
          type: string
          format: date-time
          readOnly: true
        attachments_url:
          type: string
          format: uri
          readOnly: true
        redlines_url:
          type: string
          format: uri
          readOnly: true
        findings_url:
          type: string
          format: uri
          readOnly: true
        examples_url:
          type: string
          format: uri
          readOnly: true
        document_url:
          type: string
          format: uri
          readOnly: true
      required:
      - url
      - proposal
      - title
      - question
      - type
      - originator
      - documents
      - sections
      - base
      - explanation
      - text
      - justification
      - objectives
      - objectives_reason
      - implication
      - needs_working_group
      - impacts
      - agrees_to_licence
      - attachments
      - telephone
      - email
      - lacking
      - saved_by
      - saved_at
      - attachments_url
      - redlines_url
      - findings_url
      - examples_url
      - document_url
    DraftingToCheckRequest:
      type: object
      properties:
        text:
          type: string
          minLength: 1
          description: Legal drafting.
          maxLength: 200000
        base:
          type: integer
          description: A Code version’s number. By default, the one in force.
      required:
      - text
      additionalProperties: false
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
    Event:
      type: object
      properties:
        id:
          type: string
          format: uuid
        kind:
          type: string
          description: Such as proposal.receive.
        summary:
          type: string
        note:
          type: string
          description: The reason that was given.
        audience:
          enum:
          - everyone
          - committee
          - deciders
          - secretariat
          - parties
          - proposer
          type: string
          description: |-
            * `everyone` - everyone
            * `committee` - committee
            * `deciders` - deciders
            * `secretariat` - secretariat
            * `parties` - parties
            * `proposer` - proposer
        by:
          type: string
        organisation:
          type: string
          description: Theirs at the time.
        happened_at:
          type: string
          format: date-time
          nullable: true
          readOnly: true
          description: Null if that is not known.
        recorded_at:
          type: string
          format: date-time
        status:
          type: string
          nullable: true
          description: After it, if it was a step.
        step:
          type: string
          format: uuid
          nullable: true
        undoes:
          type: string
          format: uuid
          nullable: true
          description: The step that it corrects.
      required:
      - id
      - kind
      - summary
      - note
      - audience
      - by
      - organisation
      - happened_at
      - recorded_at
      - status
      - step
      - undoes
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
        withholds_groups:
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
      - withholds_groups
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
    FactorRequirement:
      type: object
      properties:
        of_everyone:
          type: boolean
        of_roles:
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
          maxItems: 10
      required:
      - of_everyone
      - of_roles
      additionalProperties: false
    FactorRequirementRequest:
      type: object
      properties:
        of_everyone:
          type: boolean
        of_roles:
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
          maxItems: 10
      required:
      - of_everyone
      - of_roles
      additionalProperties: false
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
    FilledFormRequest:
      type: object
      properties:
        code:
          type: string
          minLength: 1
          description: Its short name, such as tsc.
        file:
          type: string
          format: binary
          description: 'A filled form: Word (.docx), PDF or text.'
      required:
      - code
      - file
      additionalProperties: false
    FilledSeat:
      type: object
      properties:
        seat:
          type: string
        person:
          $ref: '#/components/schemas/PersonReference'
        is_alternate:
          type: boolean
      required:
      - seat
      - person
      - is_alternate
    Finding:
      type: object
      properties:
        code:
          type: string
          description: The kind of fault, such as unknown-name.
        severity:
          enum:
          - error
          - warning
          type: string
          description: |-
            * `error` - error
            * `warning` - warning
        message:
          type: string
        paragraph:
          type: string
          nullable: true
        line:
          type: integer
          description: From 1, in the drafting or, with `is_in_code`, in the Code
            version’s text.
        column:
          type: integer
        excerpt:
          type: string
          description: The words around it.
        is_in_code:
          type: boolean
          description: For drafting, it is what that breaks in another paragraph.
      required:
      - code
      - severity
      - message
      - paragraph
      - line
      - column
      - excerpt
      - is_in_code
    Fix:
      type: object
      description: Puts `text` in place of the characters from `start` up to `end`,
        which count Unicode code points from 0.
      properties:
        finding:
          type: integer
          description: The place in `findings` of what it cures, from 0.
        summary:
          type: string
        start:
          type: integer
        end:
          type: integer
        text:
          type: string
      required:
      - finding
      - summary
      - start
      - end
      - text
    Follow:
      type: object
      properties:
        url:
          type: string
          format: uri
          readOnly: true
        id:
          type: string
          format: uuid
          readOnly: true
        proposal:
          allOf:
          - $ref: '#/components/schemas/ProposalReference'
          nullable: true
        code:
          type: string
          nullable: true
        paragraph:
          type: string
          nullable: true
        since:
          type: string
          format: date-time
      required:
      - url
      - id
      - proposal
      - code
      - paragraph
      - since
    HeldRole:
      type: object
      properties:
        url:
          type: string
          format: uri
          readOnly: true
          description: DELETE this to end it.
        role:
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
        title:
          type: string
        starts_at:
          type: string
          format: date-time
        ends_at:
          type: string
          format: date-time
          nullable: true
      required:
      - url
      - role
      - title
      - starts_at
      - ends_at
    ImportedProposal:
      type: object
      properties:
        url:
          type: string
          format: uri
          readOnly: true
        id:
          type: string
          nullable: true
          readOnly: true
          description: Such as Mod_07_24. Null until the Secretariat gives it one.
        key:
          type: string
          format: uuid
          description: Works in the ID’s place, before and after it has one.
        title:
          type: string
        code:
          type: string
        question:
          type: string
        type:
          enum:
          - standard
          - provisional
          - urgent
          - ''
          type: string
          description: |-
            * `standard` - Standard
            * `provisional` - Provisional
            * `urgent` - Urgent
        proposer:
          allOf:
          - $ref: '#/components/schemas/OrganisationReference'
          nullable: true
        status:
          enum:
          - draft
          - submitted
          - returned
          - received
          - on-agenda
          - deferred
          - working-group
          - consultation
          - voting
          - recommended
          - not-recommended
          - report-in-review
          - awaiting-timetable
          - timetabled
          - awaiting-decision
          - further-work
          - approved
          - rejected
          - spurious
          - withdrawn
          - not-known
          - effective
          type: string
          description: |-
            * `draft` - Draft
            * `submitted` - Submitted
            * `returned` - Returned for clarification
            * `received` - Received
            * `on-agenda` - On the agenda
            * `deferred` - Deferred
            * `working-group` - Working Group
            * `consultation` - Consultation
            * `voting` - Vote open
            * `recommended` - Recommended for Approval
            * `not-recommended` - Recommended for Rejection
            * `report-in-review` - Report in review
            * `awaiting-timetable` - Awaiting the RAs’ timetable
            * `timetabled` - Awaiting consultation
            * `awaiting-decision` - Awaiting RA Decision
            * `further-work` - RA Decision: Further work
            * `approved` - RA Decision: Approved
            * `rejected` - RA Decision: Rejected
            * `spurious` - Rejected as spurious
            * `withdrawn` - Withdrawn
            * `not-known` - Outcome not known
            * `effective` - Effective
        status_label:
          type: string
        stage:
          enum:
          - active
          - closed
          - not-known
          type: string
          description: |-
            An open proposal is active until it ends or takes effect.

            * `active` - Active
            * `closed` - Closed
            * `not-known` - Not known
        version:
          type: integer
          nullable: true
          description: The newest that stands.
        is_urgent:
          type: boolean
          nullable: true
          description: Null until the Regulatory Authorities rule.
        is_past:
          type: boolean
          description: It was raised elsewhere, and the Secretariat entered it.
        is_example:
          type: boolean
          description: It is made up, and so is all that happens to it.
        received_on:
          type: string
          format: date
          nullable: true
        published_at:
          type: string
          format: date-time
          nullable: true
        effective_at:
          type: string
          format: date-time
          nullable: true
        known_outcome:
          type: string
          description: For one that was handled elsewhere.
        reason_for_return:
          type: string
          description: Until its proposer submits it again.
        conflicts:
          type: array
          items:
            type: string
          description: Paragraphs that have changed in the Code since it was drafted.
        raises:
          allOf:
          - $ref: '#/components/schemas/ProposalReference'
          nullable: true
          description: The one that it raises again.
        raised_again_as:
          type: array
          items:
            $ref: '#/components/schemas/ProposalReference'
        related:
          type: array
          items:
            $ref: '#/components/schemas/ProposalReference'
        next:
          type: array
          items:
            $ref: '#/components/schemas/NextTask'
        deadlines:
          type: array
          items:
            $ref: '#/components/schemas/Deadline'
        last_step:
          allOf:
          - $ref: '#/components/schemas/LastStep'
          nullable: true
        draft_saved_at:
          type: string
          format: date-time
          nullable: true
          description: Of the caller’s own. So an edit changes this ETag too.
        transitions:
          type: array
          items:
            $ref: '#/components/schemas/Transition'
          description: Those that the caller may make.
        undo_url:
          type: string
          format: uri
          readOnly: true
          nullable: true
          description: If the caller may undo the last step.
        draft_url:
          type: string
          format: uri
          readOnly: true
          nullable: true
        submission_url:
          type: string
          format: uri
          readOnly: true
          nullable: true
          description: One that waits.
        version_url:
          type: string
          format: uri
          readOnly: true
          nullable: true
        meeting_url:
          type: string
          format: uri
          readOnly: true
          nullable: true
          description: The one that is to take it.
        vote_url:
          type: string
          format: uri
          readOnly: true
          nullable: true
          description: The latest on its newest version.
        consultation_url:
          type: string
          format: uri
          readOnly: true
          nullable: true
          description: One that is open.
        report_url:
          type: string
          format: uri
          readOnly: true
          nullable: true
        transitions_url:
          type: string
          format: uri
          readOnly: true
        versions_url:
          type: string
          format: uri
          readOnly: true
        readings_url:
          type: string
          format: uri
          readOnly: true
        redlines_url:
          type: string
          format: uri
          readOnly: true
        findings_url:
          type: string
          format: uri
          readOnly: true
        examples_url:
          type: string
          format: uri
          readOnly: true
        calculator_url:
          type: string
          format: uri
          readOnly: true
        counterexamples_url:
          type: string
          format: uri
          readOnly: true
        touches_url:
          type: string
          format: uri
          readOnly: true
        overlaps_url:
          type: string
          format: uri
          readOnly: true
        history_url:
          type: string
          format: uri
          readOnly: true
        comments_url:
          type: string
          format: uri
          readOnly: true
        decisions_url:
          type: string
          format: uri
          readOnly: true
        votes_url:
          type: string
          format: uri
          readOnly: true
        consultations_url:
          type: string
          format: uri
          readOnly: true
        document_url:
          type: string
          format: uri
          readOnly: true
        needs_url:
          type: string
          format: uri
          readOnly: true
        runs_url:
          type: string
          format: uri
          readOnly: true
        evidence_url:
          type: string
          format: uri
          readOnly: true
        notes:
          type: array
          items:
            type: string
          readOnly: true
          description: What to check in the draft.
        unplaced:
          type: array
          items:
            type: string
          readOnly: true
          description: What the form said that has no place in the draft.
      required:
      - url
      - id
      - key
      - title
      - code
      - question
      - type
      - proposer
      - status
      - status_label
      - stage
      - version
      - is_urgent
      - is_past
      - is_example
      - received_on
      - published_at
      - effective_at
      - known_outcome
      - reason_for_return
      - conflicts
      - raises
      - raised_again_as
      - related
      - next
      - deadlines
      - last_step
      - draft_saved_at
      - transitions
      - undo_url
      - draft_url
      - submission_url
      - version_url
      - meeting_url
      - vote_url
      - consultation_url
      - report_url
      - transitions_url
      - versions_url
      - readings_url
      - redlines_url
      - findings_url
      - examples_url
      - calculator_url
      - counterexamples_url
      - touches_url
      - overlaps_url
      - history_url
      - comments_url
      - decisions_url
      - votes_url
      - consultations_url
      - document_url
      - needs_url
      - runs_url
      - evidence_url
      - notes
      - unplaced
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
    Invitation:
      type: object
      properties:
        url:
          type: string
          format: uri
          readOnly: true
        id:
          type: string
          format: uuid
          readOnly: true
        name:
          type: string
          maxLength: 200
        email:
          type: string
          format: email
          maxLength: 254
        organisation:
          $ref: '#/components/schemas/OrganisationReference'
        offices:
          type: array
          items:
            enum:
            - proposer
            - chair
            - vice-chair
            - secretariat
            - regulator
            type: string
            description: |-
              * `proposer` - Proposer
              * `chair` - Chair
              * `vice-chair` - Vice Chair
              * `secretariat` - Secretariat
              * `regulator` - Regulatory Authorities
        expires_at:
          type: string
          format: date-time
      required:
      - url
      - id
      - name
      - email
      - organisation
      - offices
      - expires_at
    Lacking:
      type: object
      properties:
        field:
          type: string
        detail:
          type: string
      required:
      - field
      - detail
    LastStep:
      type: object
      properties:
        id:
          type: string
          format: uuid
        transition:
          type: string
        summary:
          type: string
        happened_at:
          type: string
          format: date-time
          nullable: true
      required:
      - id
      - transition
      - summary
      - happened_at
    LinkRequest:
      type: object
      properties:
        other:
          type: string
          minLength: 1
          description: The other proposal’s ID.
      required:
      - other
      additionalProperties: false
    LoadPreview:
      type: object
      properties:
        seal:
          type: string
        obstacles:
          type: array
          items:
            type: string
          description: What would stop the load.
        new:
          type: array
          items:
            type: string
        changed:
          type: array
          items:
            type: string
        blanked:
          type: array
          items:
            type: string
        rewrites_the_past:
          type: boolean
        findings:
          type: array
          items:
            $ref: '#/components/schemas/Finding'
          description: Those that the Code would gain.
      required:
      - seal
      - obstacles
      - new
      - changed
      - blanked
      - rewrites_the_past
      - findings
    LoadRequest:
      type: object
      description: Give one of `text`, `file` and `bundled`.
      properties:
        label:
          type: string
          minLength: 1
          description: Such as V28.0.
          maxLength: 100
        text:
          type: string
          description: A rule book.
          maxLength: 5000000
        file:
          type: string
          format: binary
          description: A rule book, sent as multipart/form-data.
        bundled:
          enum:
          - tsc
          - cmc
          type: string
          description: |-
            An extract that Moddesk has.

            * `tsc` - tsc
            * `cmc` - cmc
        effective_at:
          type: string
          format: date-time
          nullable: true
          description: Leave it out only for an opening text.
        is_whole:
          type: boolean
          default: false
          description: Each paragraph that it lacks becomes blank.
      required:
      - label
      additionalProperties: false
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
    Meeting:
      type: object
      properties:
        url:
          type: string
          format: uri
          readOnly: true
        id:
          type: string
          format: uuid
          readOnly: true
        code:
          type: string
        kind:
          enum:
          - ordinary
          - emergency
          - working-group
          - workshop
          type: string
          description: |-
            * `ordinary` - Meeting
            * `emergency` - Emergency Meeting
            * `working-group` - Working Group
            * `workshop` - Workshop
        title:
          type: string
          description: Such as Meeting 121.
          maxLength: 200
        starts_at:
          type: string
          format: date-time
        ends_at:
          type: string
          format: date-time
        place:
          type: string
          maxLength: 300
        is_example:
          type: boolean
          description: It is made up.
        cut_off:
          type: string
          format: date
          nullable: true
          description: The last day on which a proposal may be received for it.
        agenda_due_on:
          type: string
          format: date
        agenda_issued_at:
          type: string
          format: date-time
          nullable: true
        minutes_published_at:
          type: string
          format: date-time
          nullable: true
        cancelled_at:
          type: string
          format: date-time
          nullable: true
        agenda_url:
          type: string
          format: uri
          readOnly: true
        attendance_url:
          type: string
          format: uri
          readOnly: true
        minutes_url:
          type: string
          format: uri
          readOnly: true
        votes_url:
          type: string
          format: uri
          readOnly: true
        actions_url:
          type: string
          format: uri
          readOnly: true
        history_url:
          type: string
          format: uri
          readOnly: true
        pack_url:
          type: string
          format: uri
          readOnly: true
      required:
      - url
      - id
      - code
      - kind
      - title
      - starts_at
      - ends_at
      - place
      - is_example
      - cut_off
      - agenda_due_on
      - agenda_issued_at
      - minutes_published_at
      - cancelled_at
      - agenda_url
      - attendance_url
      - minutes_url
      - votes_url
      - actions_url
      - history_url
      - pack_url
    MeetingReference:
      type: object
      properties:
        url:
          type: string
          format: uri
          readOnly: true
        id:
          type: string
          format: uuid
          readOnly: true
        title:
          type: string
          description: Such as Meeting 121.
          maxLength: 200
        starts_at:
          type: string
          format: date-time
      required:
      - url
      - id
      - title
      - starts_at
    Minutes:
      type: object
      properties:
        url:
          type: string
          format: uri
          readOnly: true
        text:
          type: string
          readOnly: true
          description: Markdown. Empty to all but the Committee until it is published.
        published_at:
          type: string
          format: date-time
          nullable: true
        corrections:
          type: array
          items:
            $ref: '#/components/schemas/MinutesCorrection'
        first_draft:
          type: string
          nullable: true
          readOnly: true
          description: From the record, for the Secretariat to start from.
        publish_url:
          type: string
          format: uri
          readOnly: true
      required:
      - url
      - text
      - published_at
      - corrections
      - first_draft
      - publish_url
    MinutesCorrection:
      type: object
      properties:
        earlier_text:
          type: string
        reason:
          type: string
        corrected_by:
          type: string
        corrected_at:
          type: string
          format: date-time
      required:
      - earlier_text
      - reason
      - corrected_by
      - corrected_at
    MinutesTextRequest:
      type: object
      properties:
        text:
          type: string
          minLength: 1
          maxLength: 200000
        reason:
          type: string
          description: Needed once they are published.
          maxLength: 5000
      required:
      - text
      additionalProperties: false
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
    NeededInput:
      type: object
      properties:
        name:
          type: string
        meaning:
          type: string
        unit:
          type: string
      required:
      - name
      - meaning
      - unit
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
    NewActionRequest:
      type: object
      properties:
        text:
          type: string
          minLength: 1
          maxLength: 5000
        owner:
          type: string
          format: uuid
        due_on:
          type: string
          format: date
        proposal:
          type: string
          nullable: true
          minLength: 1
        meeting:
          type: string
          format: uuid
      required:
      - due_on
      - meeting
      - owner
      - text
      additionalProperties: false
    NewBallotRequest:
      type: object
      properties:
        choice:
          enum:
          - for
          - against
          - abstain
          type: string
          description: |-
            * `for` - For
            * `against` - Against
            * `abstain` - Abstain
        seat:
          type: string
          minLength: 1
          description: A seat’s id, or `chair`. By default, the caller’s own.
        statement:
          type: string
          description: It is published with the result.
          maxLength: 5000
        correction:
          type: string
          description: Why it changes, if the seat has voted already.
          maxLength: 5000
      required:
      - choice
      additionalProperties: false
    NewCodeRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 200
        procedure:
          enum:
          - committee
          - workshop
          type: string
          description: |-
            * `committee` - A Committee votes, and reports to the Regulatory Authorities
            * `workshop` - A workshop and a consultation, with no vote
        prefix:
          type: string
          minLength: 1
          description: Mod gives IDs such as Mod_07_24.
          maxLength: 15
        objectives:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 1000
          maxItems: 50
        confirmed_limits:
          type: array
          items:
            enum:
            - cut_off_days
            - agenda_days
            - consultation_days
            - least_consultation_days
            - urgent_consultation_days
            - report_months
            - review_days
            - decision_weeks
            - effect_days
            type: string
            description: |-
              * `cut_off_days` - cut_off_days
              * `agenda_days` - agenda_days
              * `consultation_days` - consultation_days
              * `least_consultation_days` - least_consultation_days
              * `urgent_consultation_days` - urgent_consultation_days
              * `report_months` - report_months
              * `review_days` - review_days
              * `decision_weeks` - decision_weeks
              * `effect_days` - effect_days
          maxItems: 50
        slug:
          type: string
          minLength: 1
          description: Its short name, such as tsc, which never changes.
          maxLength: 50
          pattern: ^[-a-zA-Z0-9_]+$
        cut_off_days:
          type: integer
          maximum: 250
          minimum: 0
          description: Working Days from the cut-off to a meeting
        agenda_days:
          type: integer
          maximum: 250
          minimum: 0
          description: Working Days from the agenda to a meeting
        consultation_days:
          type: integer
          maximum: 250
          minimum: 0
          description: Working Days of a usual consultation
        least_consultation_days:
          type: integer
          maximum: 250
          minimum: 0
          description: Working Days of the shortest consultation
        urgent_consultation_days:
          type: integer
          maximum: 250
          minimum: 0
          description: Working Days of the shortest consultation on an Urgent proposal
        report_months:
          type: integer
          maximum: 250
          minimum: 0
          description: Months from receipt to the Final Recommendation Report
        review_days:
          type: integer
          maximum: 250
          minimum: 0
          description: Working Days for the Committee to review a report
        decision_weeks:
          type: integer
          maximum: 250
          minimum: 0
          description: Weeks for the Regulatory Authorities to decide
        effect_days:
          type: integer
          maximum: 250
          minimum: 0
          description: Working Days from approval to effect
      required:
      - name
      - slug
      additionalProperties: false
    NewCommentRequest:
      type: object
      properties:
        text:
          type: string
          minLength: 1
          maxLength: 10000
      required:
      - text
      additionalProperties: false
    NewFollowRequest:
      type: object
      description: Give a `proposal`, or else a `code` and a `paragraph`.
      properties:
        proposal:
          type: string
          minLength: 1
        code:
          type: string
          minLength: 1
          description: Its short name, such as tsc.
        paragraph:
          type: string
          minLength: 1
      additionalProperties: false
    NewInvitationRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          description: It is shown in public beside what they do here.
          maxLength: 200
        email:
          type: string
          format: email
          minLength: 1
          description: They sign in with it. It is never public.
          maxLength: 254
        organisation:
          type: string
          format: uuid
        offices:
          type: array
          items:
            enum:
            - proposer
            - chair
            - vice-chair
            - secretariat
            - regulator
            type: string
            description: |-
              * `proposer` - Proposer
              * `chair` - Chair
              * `vice-chair` - Vice Chair
              * `secretariat` - Secretariat
              * `regulator` - Regulatory Authorities
          maxItems: 10
      required:
      - email
      - name
      - organisation
      additionalProperties: false
    NewMeetingRequest:
      type: object
      properties:
        title:
          type: string
          minLength: 1
          description: Such as Meeting 121.
          maxLength: 200
        starts_at:
          type: string
          format: date-time
        ends_at:
          type: string
          format: date-time
        place:
          type: string
          description: Anyone can read this, so give no passcode.
          maxLength: 300
        code:
          type: string
          minLength: 1
          description: Its short name, such as tsc.
        kind:
          enum:
          - ordinary
          - emergency
          - working-group
          - workshop
          type: string
          description: |-
            By default, the Code’s usual one.

            * `ordinary` - Meeting
            * `emergency` - Emergency Meeting
            * `working-group` - Working Group
            * `workshop` - Workshop
      required:
      - code
      - ends_at
      - starts_at
      - title
      additionalProperties: false
    NewProposalRequest:
      type: object
      description: Any may be left out or empty until it is submitted. Faults in `text`
        are kept, and listed as its findings.
      properties:
        title:
          type: string
          maxLength: 300
        question:
          type: string
          description: One line in plain words, for a reader in a hurry.
          maxLength: 300
        type:
          enum:
          - standard
          - provisional
          - urgent
          type: string
          description: |-
            * `standard` - Standard
            * `provisional` - Provisional
            * `urgent` - Urgent
        originator:
          type: string
          description: A name, which is published.
          maxLength: 200
        telephone:
          type: string
          description: Never published.
          maxLength: 50
        email:
          type: string
          description: Never published.
          maxLength: 254
        documents:
          type: string
          description: Those affected.
          maxLength: 300
        sections:
          type: string
          description: Those affected.
          maxLength: 500
        base:
          type: integer
          description: A Code version’s number. It starts as the one in force.
        explanation:
          type: string
          maxLength: 50000
        text:
          type: string
          description: The legal drafting, as a rule book.
          maxLength: 200000
        justification:
          type: string
          maxLength: 50000
        objectives:
          type: array
          items:
            type: string
            minLength: 1
          description: Among the Code’s, in its words.
          maxItems: 50
        objectives_reason:
          type: string
          description: How it furthers them.
          maxLength: 50000
        implication:
          type: string
          description: Of not implementing it.
          maxLength: 50000
        needs_working_group:
          type: boolean
          nullable: true
        impacts:
          type: string
          maxLength: 50000
        agrees_to_licence:
          type: boolean
        code:
          type: string
          minLength: 1
          description: Its short name, such as tsc.
      required:
      - code
      additionalProperties: false
    NewReadingRequest:
      type: object
      properties:
        version:
          type: integer
          description: Its number. By default, the newest.
        name:
          type: string
          minLength: 1
          maxLength: 100
        departures:
          type: string
          minLength: 1
          description: How it differs from the version’s text.
          maxLength: 50000
        text:
          type: string
          minLength: 1
          maxLength: 200000
      required:
      - departures
      - name
      - text
      additionalProperties: false
    NewRoleRequest:
      type: object
      properties:
        office:
          enum:
          - proposer
          - chair
          - vice-chair
          - secretariat
          - regulator
          type: string
          description: |-
            A member is appointed to a seat instead, by a term.

            * `proposer` - Proposer
            * `chair` - Chair
            * `vice-chair` - Vice Chair
            * `secretariat` - Secretariat
            * `regulator` - Regulatory Authorities
      required:
      - office
      additionalProperties: false
    NewSeatRequest:
      type: object
      properties:
        code:
          type: string
          minLength: 1
          description: Its short name, such as tsc.
        kind:
          enum:
          - generator
          - supplier
          - demand-side
          - meter-data-provider
          - market-operator
          - system-operator
          - regulator
          type: string
          description: |-
            * `generator` - Generator
            * `supplier` - Supplier
            * `demand-side` - Demand Side
            * `meter-data-provider` - Meter Data Provider
            * `market-operator` - Market Operator
            * `system-operator` - System Operator
            * `regulator` - Regulatory Authority
      required:
      - code
      - kind
      additionalProperties: false
    NewTermRequest:
      type: object
      properties:
        first_day:
          type: string
          format: date
        last_day:
          type: string
          format: date
          nullable: true
        seat:
          type: string
          format: uuid
        person:
          type: string
          format: uuid
        is_alternate:
          type: boolean
          default: false
      required:
      - first_day
      - person
      - seat
      additionalProperties: false
    NewVotingRulesRequest:
      type: object
      properties:
        quorum:
          type: object
          additionalProperties:
            type: integer
            maximum: 250
            minimum: 0
          description: How many seats of each kind must be filled.
        voting_kinds:
          type: array
          items:
            enum:
            - generator
            - supplier
            - demand-side
            - meter-data-provider
            - market-operator
            - system-operator
            - regulator
            type: string
            description: |-
              * `generator` - Generator
              * `supplier` - Supplier
              * `demand-side` - Demand Side
              * `meter-data-provider` - Meter Data Provider
              * `market-operator` - Market Operator
              * `system-operator` - System Operator
              * `regulator` - Regulatory Authority
          maxItems: 50
      required:
      - quorum
      - voting_kinds
      additionalProperties: false
    NewWorkedExampleRequest:
      type: object
      properties:
        about:
          type: string
          minLength: 1
          description: A variable or, with `is_claim`, a claim’s words.
          maxLength: 1000
        is_claim:
          type: boolean
          default: false
        units:
          type: integer
          maximum: 3
          minimum: 1
        periods:
          type: integer
          maximum: 4
          minimum: 1
        rows:
          type: integer
          maximum: 4
          minimum: 0
          description: In each list.
        start:
          type: string
          format: date-time
          description: Of its first period.
        values:
          type: object
          additionalProperties:
            type: string
            minLength: 1
            maxLength: 100
          description: 'By cell: a variable such as QM[u,γ] or, past its first, QM[u,γ].2.1.1
            for its unit, period and row.'
        name:
          type: string
          minLength: 1
          maxLength: 150
        expected:
          type: object
          additionalProperties:
            type: string
            minLength: 1
            maxLength: 100
          description: 'By cell, each to the places that are to agree. A claim’s verdict
            is `claim`: true or false.'
      required:
      - about
      - expected
      - name
      additionalProperties: false
    NextTask:
      type: object
      properties:
        task:
          type: string
        who:
          type: string
          description: Empty where only time must pass.
        due_on:
          type: string
          format: date
          nullable: true
      required:
      - task
      - who
      - due_on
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
    Organisation:
      type: object
      properties:
        url:
          type: string
          format: uri
          readOnly: true
        id:
          type: string
          format: uuid
          readOnly: true
        name:
          type: string
          maxLength: 200
        participant_ids:
          type: array
          items:
            type: string
        proposals_url:
          type: string
          format: uri
          readOnly: true
      required:
      - url
      - id
      - name
      - participant_ids
      - proposals_url
    OrganisationDetailsRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 200
        participant_ids:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 30
          description: Such as PT_400090.
          maxItems: 100
      required:
      - name
      additionalProperties: false
    OrganisationReference:
      type: object
      properties:
        url:
          type: string
          format: uri
          readOnly: true
        id:
          type: string
          format: uuid
          readOnly: true
        name:
          type: string
          maxLength: 200
      required:
      - url
      - id
      - name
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
    Overlap:
      type: object
      properties:
        proposal:
          $ref: '#/components/schemas/ProposalReference'
        version:
          type: integer
        paragraphs:
          type: array
          items:
            type: string
          description: Those that both set.
        they_change:
          type: array
          items:
            $ref: '#/components/schemas/Dependency'
        we_change:
          type: array
          items:
            $ref: '#/components/schemas/Dependency'
      required:
      - proposal
      - version
      - paragraphs
      - they_change
      - we_change
    PaginatedActionList:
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
            $ref: '#/components/schemas/Action'
    PaginatedAgendaItemList:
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
            $ref: '#/components/schemas/AgendaItem'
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
    PaginatedBallotList:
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
            $ref: '#/components/schemas/Ballot'
    PaginatedCodeList:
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
            $ref: '#/components/schemas/Code'
    PaginatedCodeVersionSummaryList:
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
            $ref: '#/components/schemas/CodeVersionSummary'
    PaginatedCommentList:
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
            $ref: '#/components/schemas/Comment'
    PaginatedConsultationList:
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
            $ref: '#/components/schemas/Consultation'
    PaginatedConsultationResponseList:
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
            $ref: '#/components/schemas/ConsultationResponse'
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
    PaginatedDecisionList:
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
            $ref: '#/components/schemas/Decision'
    PaginatedEventList:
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
            $ref: '#/components/schemas/Event'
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
    PaginatedFindingList:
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
            $ref: '#/components/schemas/Finding'
    PaginatedFollowList:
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
            $ref: '#/components/schemas/Follow'
    PaginatedInvitationList:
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
            $ref: '#/components/schemas/Invitation'
    PaginatedMeetingList:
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
            $ref: '#/components/schemas/Meeting'
    PaginatedOrganisationList:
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
            $ref: '#/components/schemas/Organisation'
    PaginatedOverlapList:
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
            $ref: '#/components/schemas/Overlap'
    PaginatedParagraphChangeList:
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
            $ref: '#/components/schemas/ParagraphChange'
    PaginatedParagraphList:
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
            $ref: '#/components/schemas/Paragraph'
    PaginatedPersonList:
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
            $ref: '#/components/schemas/Person'
    PaginatedProposalSummaryList:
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
            $ref: '#/components/schemas/ProposalSummary'
    PaginatedReadingList:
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
            $ref: '#/components/schemas/Reading'
    PaginatedRedlineList:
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
            $ref: '#/components/schemas/Redline'
    PaginatedReportList:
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
            $ref: '#/components/schemas/Report'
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
    PaginatedSeatList:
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
            $ref: '#/components/schemas/Seat'
    PaginatedSeatTermList:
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
            $ref: '#/components/schemas/SeatTerm'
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
    PaginatedSubmissionList:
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
            $ref: '#/components/schemas/Submission'
    PaginatedTransitionList:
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
            $ref: '#/components/schemas/Transition'
    PaginatedVariableSummaryList:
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
            $ref: '#/components/schemas/VariableSummary'
    PaginatedVersionList:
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
            $ref: '#/components/schemas/Version'
    PaginatedVoteList:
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
            $ref: '#/components/schemas/Vote'
    PaginatedWorkedExampleList:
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
            $ref: '#/components/schemas/WorkedExample'
    Paragraph:
      type: object
      properties:
        url:
          type: string
          format: uri
          readOnly: true
        number:
          type: string
        title:
          type: string
        text:
          type: string
          readOnly: true
          description: Markdown, with its heading, as drafting would replace it.
        is_blank:
          type: boolean
          description: It has been deleted.
        version:
          type: integer
          description: The Code version that was read.
        history_url:
          type: string
          format: uri
          readOnly: true
        proposals_url:
          type: string
          format: uri
          readOnly: true
      required:
      - url
      - number
      - title
      - text
      - is_blank
      - version
      - history_url
      - proposals_url
    ParagraphChange:
      type: object
      properties:
        version:
          type: integer
          description: The Code version that made it.
        version_url:
          type: string
          format: uri
          readOnly: true
        effective_at:
          type: string
          format: date-time
          nullable: true
        proposal:
          allOf:
          - $ref: '#/components/schemas/ProposalReference'
          nullable: true
        text:
          type: string
        redline:
          type: string
          readOnly: true
          description: HTML, against the wording before.
      required:
      - version
      - version_url
      - effective_at
      - proposal
      - text
      - redline
    PastProposalRequest:
      type: object
      properties:
        received_on:
          type: string
          format: date
        cited_code_version:
          type: string
          description: As its form names it, such as V28.
          maxLength: 100
        base:
          type: integer
          description: The number of a Code version to check it against.
        explanation:
          type: string
          maxLength: 50000
        text:
          type: string
          description: The legal drafting, faults and all.
          maxLength: 200000
        code:
          type: string
          minLength: 1
          description: Its short name, such as tsc.
        reference:
          type: string
          description: Its real ID, such as Mod_07_24, if it has one.
          maxLength: 30
        title:
          type: string
          minLength: 1
          maxLength: 300
        type:
          enum:
          - standard
          - provisional
          - urgent
          type: string
          description: |-
            * `standard` - Standard
            * `provisional` - Provisional
            * `urgent` - Urgent
        proposer:
          type: string
          description: An organisation’s name. One that is not listed is added.
          maxLength: 200
        raises:
          type: string
          description: The ID of the proposal that it raises again.
          maxLength: 30
        state:
          enum:
          - draft
          - submitted
          - returned
          - received
          - on-agenda
          - deferred
          - working-group
          - consultation
          - voting
          - recommended
          - not-recommended
          - report-in-review
          - awaiting-timetable
          - timetabled
          - awaiting-decision
          - further-work
          - approved
          - rejected
          - spurious
          - withdrawn
          - not-known
          type: string
          description: |-
            Its status, if that is known.

            * `draft` - Draft
            * `submitted` - Submitted
            * `returned` - Returned for clarification
            * `received` - Received
            * `on-agenda` - On the agenda
            * `deferred` - Deferred
            * `working-group` - Working Group
            * `consultation` - Consultation
            * `voting` - Vote open
            * `recommended` - Recommended for Approval
            * `not-recommended` - Recommended for Rejection
            * `report-in-review` - Report in review
            * `awaiting-timetable` - Awaiting the RAs’ timetable
            * `timetabled` - Awaiting consultation
            * `awaiting-decision` - Awaiting RA Decision
            * `further-work` - RA Decision: Further work
            * `approved` - RA Decision: Approved
            * `rejected` - RA Decision: Rejected
            * `spurious` - Rejected as spurious
            * `withdrawn` - Withdrawn
            * `not-known` - Outcome not known
        happened_on:
          type: string
          format: date
          description: The date of that status.
        effective_at:
          type: string
          format: date-time
          description: If it was approved. The Code is not changed.
        took_effect:
          type: boolean
          description: At a time that is not known.
        known_outcome:
          type: string
          maxLength: 50000
      required:
      - code
      - title
      additionalProperties: false
    PastVersionRequest:
      type: object
      properties:
        received_on:
          type: string
          format: date
        cited_code_version:
          type: string
          description: As its form names it, such as V28.
          maxLength: 100
        base:
          type: integer
          description: The number of a Code version to check it against.
        explanation:
          type: string
          maxLength: 50000
        text:
          type: string
          description: The legal drafting, faults and all.
          maxLength: 200000
        title:
          type: string
          minLength: 1
          maxLength: 300
        originator:
          type: string
          maxLength: 200
        documents:
          type: string
          maxLength: 300
        sections:
          type: string
          maxLength: 500
        justification:
          type: string
          maxLength: 50000
        objectives_reason:
          type: string
          maxLength: 50000
        implication:
          type: string
          maxLength: 50000
        impacts:
          type: string
          maxLength: 50000
        is_reconstructed:
          type: boolean
          description: The form itself is not to hand.
      additionalProperties: false
    PatchedActionCorrectionRequest:
      type: object
      properties:
        text:
          type: string
          minLength: 1
          maxLength: 5000
        owner:
          type: string
          format: uuid
        due_on:
          type: string
          format: date
        proposal:
          type: string
          nullable: true
          minLength: 1
        reason:
          type: string
          description: It is needed.
          maxLength: 5000
      additionalProperties: false
    PatchedCodeSettingsRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 200
        procedure:
          enum:
          - committee
          - workshop
          type: string
          description: |-
            * `committee` - A Committee votes, and reports to the Regulatory Authorities
            * `workshop` - A workshop and a consultation, with no vote
        prefix:
          type: string
          minLength: 1
          description: Mod gives IDs such as Mod_07_24.
          maxLength: 15
        objectives:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 1000
          maxItems: 50
        confirmed_limits:
          type: array
          items:
            enum:
            - cut_off_days
            - agenda_days
            - consultation_days
            - least_consultation_days
            - urgent_consultation_days
            - report_months
            - review_days
            - decision_weeks
            - effect_days
            type: string
            description: |-
              * `cut_off_days` - cut_off_days
              * `agenda_days` - agenda_days
              * `consultation_days` - consultation_days
              * `least_consultation_days` - least_consultation_days
              * `urgent_consultation_days` - urgent_consultation_days
              * `report_months` - report_months
              * `review_days` - review_days
              * `decision_weeks` - decision_weeks
              * `effect_days` - effect_days
          maxItems: 50
        cut_off_days:
          type: integer
          maximum: 250
          minimum: 0
          description: Working Days from the cut-off to a meeting
        agenda_days:
          type: integer
          maximum: 250
          minimum: 0
          description: Working Days from the agenda to a meeting
        consultation_days:
          type: integer
          maximum: 250
          minimum: 0
          description: Working Days of a usual consultation
        least_consultation_days:
          type: integer
          maximum: 250
          minimum: 0
          description: Working Days of the shortest consultation
        urgent_consultation_days:
          type: integer
          maximum: 250
          minimum: 0
          description: Working Days of the shortest consultation on an Urgent proposal
        report_months:
          type: integer
          maximum: 250
          minimum: 0
          description: Months from receipt to the Final Recommendation Report
        review_days:
          type: integer
          maximum: 250
          minimum: 0
          description: Working Days for the Committee to review a report
        decision_weeks:
          type: integer
          maximum: 250
          minimum: 0
          description: Weeks for the Regulatory Authorities to decide
        effect_days:
          type: integer
          maximum: 250
          minimum: 0
          description: Working Days from approval to effect
      additionalProperties: false
    PatchedDatasetNameBodyRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 200
      additionalProperties: false
    PatchedDraftAnswersRequest:
      type: object
      description: Any may be left out or empty until it is submitted. Faults in `text`
        are kept, and listed as its findings.
      properties:
        title:
          type: string
          maxLength: 300
        question:
          type: string
          description: One line in plain words, for a reader in a hurry.
          maxLength: 300
        type:
          enum:
          - standard
          - provisional
          - urgent
          type: string
          description: |-
            * `standard` - Standard
            * `provisional` - Provisional
            * `urgent` - Urgent
        originator:
          type: string
          description: A name, which is published.
          maxLength: 200
        telephone:
          type: string
          description: Never published.
          maxLength: 50
        email:
          type: string
          description: Never published.
          maxLength: 254
        documents:
          type: string
          description: Those affected.
          maxLength: 300
        sections:
          type: string
          description: Those affected.
          maxLength: 500
        base:
          type: integer
          description: A Code version’s number. It starts as the one in force.
        explanation:
          type: string
          maxLength: 50000
        text:
          type: string
          description: The legal drafting, as a rule book.
          maxLength: 200000
        justification:
          type: string
          maxLength: 50000
        objectives:
          type: array
          items:
            type: string
            minLength: 1
          description: Among the Code’s, in its words.
          maxItems: 50
        objectives_reason:
          type: string
          description: How it furthers them.
          maxLength: 50000
        implication:
          type: string
          description: Of not implementing it.
          maxLength: 50000
        needs_working_group:
          type: boolean
          nullable: true
        impacts:
          type: string
          maxLength: 50000
        agrees_to_licence:
          type: boolean
      additionalProperties: false
    PatchedMeetingChangeRequest:
      type: object
      properties:
        title:
          type: string
          minLength: 1
          description: Such as Meeting 121.
          maxLength: 200
        starts_at:
          type: string
          format: date-time
        ends_at:
          type: string
          format: date-time
        place:
          type: string
          description: Anyone can read this, so give no passcode.
          maxLength: 300
        reason:
          type: string
          description: It is needed, and is published.
          maxLength: 5000
      additionalProperties: false
    PatchedOrganisationDetailsRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 200
        participant_ids:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 30
          description: Such as PT_400090.
          maxItems: 100
      additionalProperties: false
    PatchedPersonChangeRequest:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          description: It is shown in public beside what they do here.
          maxLength: 200
        email:
          type: string
          format: email
          minLength: 1
          description: They sign in with it. It is never public.
          maxLength: 254
        organisation:
          type: string
          format: uuid
        is_active:
          type: boolean
          description: False closes the account, and true reopens it.
        wants_email:
          type: boolean
          description: Only its holder may change this, and may change nothing else.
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
    PatchedTermChangeRequest:
      type: object
      properties:
        first_day:
          type: string
          format: date
        last_day:
          type: string
          format: date
          nullable: true
        reason:
          type: string
          description: It is needed, and is published.
          maxLength: 5000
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
    Person:
      type: object
      properties:
        url:
          type: string
          format: uri
          readOnly: true
        id:
          type: string
          format: uuid
          readOnly: true
        name:
          type: string
          maxLength: 200
        email:
          type: string
          format: email
          maxLength: 254
        organisation:
          $ref: '#/components/schemas/OrganisationReference'
        roles:
          type: array
          items:
            $ref: '#/components/schemas/HeldRole'
        is_active:
          type: boolean
        wants_email:
          type: boolean
          description: About events and coming deadlines.
      required:
      - url
      - id
      - name
      - email
      - organisation
      - roles
      - is_active
      - wants_email
    PersonReference:
      type: object
      description: All that is public of an account.
      properties:
        id:
          type: string
          format: uuid
          readOnly: true
        name:
          type: string
          maxLength: 200
        organisation:
          type: string
      required:
      - id
      - name
      - organisation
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
      description: The defaults show totals, to the Committee.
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
        withholds_groups:
          type: boolean
          default: false
          description: Leave out totals by jurisdiction and so on.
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
    Proposal:
      type: object
      properties:
        url:
          type: string
          format: uri
          readOnly: true
        id:
          type: string
          nullable: true
          readOnly: true
          description: Such as Mod_07_24. Null until the Secretariat gives it one.
        key:
          type: string
          format: uuid
          description: Works in the ID’s place, before and after it has one.
        title:
          type: string
        code:
          type: string
        question:
          type: string
        type:
          enum:
          - standard
          - provisional
          - urgent
          - ''
          type: string
          description: |-
            * `standard` - Standard
            * `provisional` - Provisional
            * `urgent` - Urgent
        proposer:
          allOf:
          - $ref: '#/components/schemas/OrganisationReference'
          nullable: true
        status:
          enum:
          - draft
          - submitted
          - returned
          - received
          - on-agenda
          - deferred
          - working-group
          - consultation
          - voting
          - recommended
          - not-recommended
          - report-in-review
          - awaiting-timetable
          - timetabled
          - awaiting-decision
          - further-work
          - approved
          - rejected
          - spurious
          - withdrawn
          - not-known
          - effective
          type: string
          description: |-
            * `draft` - Draft
            * `submitted` - Submitted
            * `returned` - Returned for clarification
            * `received` - Received
            * `on-agenda` - On the agenda
            * `deferred` - Deferred
            * `working-group` - Working Group
            * `consultation` - Consultation
            * `voting` - Vote open
            * `recommended` - Recommended for Approval
            * `not-recommended` - Recommended for Rejection
            * `report-in-review` - Report in review
            * `awaiting-timetable` - Awaiting the RAs’ timetable
            * `timetabled` - Awaiting consultation
            * `awaiting-decision` - Awaiting RA Decision
            * `further-work` - RA Decision: Further work
            * `approved` - RA Decision: Approved
            * `rejected` - RA Decision: Rejected
            * `spurious` - Rejected as spurious
            * `withdrawn` - Withdrawn
            * `not-known` - Outcome not known
            * `effective` - Effective
        status_label:
          type: string
        stage:
          enum:
          - active
          - closed
          - not-known
          type: string
          description: |-
            An open proposal is active until it ends or takes effect.

            * `active` - Active
            * `closed` - Closed
            * `not-known` - Not known
        version:
          type: integer
          nullable: true
          description: The newest that stands.
        is_urgent:
          type: boolean
          nullable: true
          description: Null until the Regulatory Authorities rule.
        is_past:
          type: boolean
          description: It was raised elsewhere, and the Secretariat entered it.
        is_example:
          type: boolean
          description: It is made up, and so is all that happens to it.
        received_on:
          type: string
          format: date
          nullable: true
        published_at:
          type: string
          format: date-time
          nullable: true
        effective_at:
          type: string
          format: date-time
          nullable: true
        known_outcome:
          type: string
          description: For one that was handled elsewhere.
        reason_for_return:
          type: string
          description: Until its proposer submits it again.
        conflicts:
          type: array
          items:
            type: string
          description: Paragraphs that have changed in the Code since it was drafted.
        raises:
          allOf:
          - $ref: '#/components/schemas/ProposalReference'
          nullable: true
          description: The one that it raises again.
        raised_again_as:
          type: array
          items:
            $ref: '#/components/schemas/ProposalReference'
        related:
          type: array
          items:
            $ref: '#/components/schemas/ProposalReference'
        next:
          type: array
          items:
            $ref: '#/components/schemas/NextTask'
        deadlines:
          type: array
          items:
            $ref: '#/components/schemas/Deadline'
        last_step:
          allOf:
          - $ref: '#/components/schemas/LastStep'
          nullable: true
        draft_saved_at:
          type: string
          format: date-time
          nullable: true
          description: Of the caller’s own. So an edit changes this ETag too.
        transitions:
          type: array
          items:
            $ref: '#/components/schemas/Transition'
          description: Those that the caller may make.
        undo_url:
          type: string
          format: uri
          readOnly: true
          nullable: true
          description: If the caller may undo the last step.
        draft_url:
          type: string
          format: uri
          readOnly: true
          nullable: true
        submission_url:
          type: string
          format: uri
          readOnly: true
          nullable: true
          description: One that waits.
        version_url:
          type: string
          format: uri
          readOnly: true
          nullable: true
        meeting_url:
          type: string
          format: uri
          readOnly: true
          nullable: true
          description: The one that is to take it.
        vote_url:
          type: string
          format: uri
          readOnly: true
          nullable: true
          description: The latest on its newest version.
        consultation_url:
          type: string
          format: uri
          readOnly: true
          nullable: true
          description: One that is open.
        report_url:
          type: string
          format: uri
          readOnly: true
          nullable: true
        transitions_url:
          type: string
          format: uri
          readOnly: true
        versions_url:
          type: string
          format: uri
          readOnly: true
        readings_url:
          type: string
          format: uri
          readOnly: true
        redlines_url:
          type: string
          format: uri
          readOnly: true
        findings_url:
          type: string
          format: uri
          readOnly: true
        examples_url:
          type: string
          format: uri
          readOnly: true
        calculator_url:
          type: string
          format: uri
          readOnly: true
        counterexamples_url:
          type: string
          format: uri
          readOnly: true
        touches_url:
          type: string
          format: uri
          readOnly: true
        overlaps_url:
          type: string
          format: uri
          readOnly: true
        history_url:
          type: string
          format: uri
          readOnly: true
        comments_url:
          type: string
          format: uri
          readOnly: true
        decisions_url:
          type: string
          format: uri
          readOnly: true
        votes_url:
          type: string
          format: uri
          readOnly: true
        consultations_url:
          type: string
          format: uri
          readOnly: true
        document_url:
          type: string
          format: uri
          readOnly: true
        needs_url:
          type: string
          format: uri
          readOnly: true
        runs_url:
          type: string
          format: uri
          readOnly: true
        evidence_url:
          type: string
          format: uri
          readOnly: true
      required:
      - url
      - id
      - key
      - title
      - code
      - question
      - type
      - proposer
      - status
      - status_label
      - stage
      - version
      - is_urgent
      - is_past
      - is_example
      - received_on
      - published_at
      - effective_at
      - known_outcome
      - reason_for_return
      - conflicts
      - raises
      - raised_again_as
      - related
      - next
      - deadlines
      - last_step
      - draft_saved_at
      - transitions
      - undo_url
      - draft_url
      - submission_url
      - version_url
      - meeting_url
      - vote_url
      - consultation_url
      - report_url
      - transitions_url
      - versions_url
      - readings_url
      - redlines_url
      - findings_url
      - examples_url
      - calculator_url
      - counterexamples_url
      - touches_url
      - overlaps_url
      - history_url
      - comments_url
      - decisions_url
      - votes_url
      - consultations_url
      - document_url
      - needs_url
      - runs_url
      - evidence_url
    ProposalReference:
      type: object
      properties:
        url:
          type: string
          format: uri
          readOnly: true
        id:
          type: string
          nullable: true
          readOnly: true
          description: Such as Mod_07_24. Null until the Secretariat gives it one.
        key:
          type: string
          format: uuid
          description: Works in the ID’s place, before and after it has one.
        title:
          type: string
      required:
      - url
      - id
      - key
      - title
    ProposalSummary:
      type: object
      properties:
        url:
          type: string
          format: uri
          readOnly: true
        id:
          type: string
          nullable: true
          readOnly: true
          description: Such as Mod_07_24. Null until the Secretariat gives it one.
        key:
          type: string
          format: uuid
          description: Works in the ID’s place, before and after it has one.
        title:
          type: string
        code:
          type: string
        question:
          type: string
        type:
          enum:
          - standard
          - provisional
          - urgent
          - ''
          type: string
          description: |-
            * `standard` - Standard
            * `provisional` - Provisional
            * `urgent` - Urgent
        proposer:
          allOf:
          - $ref: '#/components/schemas/OrganisationReference'
          nullable: true
        status:
          enum:
          - draft
          - submitted
          - returned
          - received
          - on-agenda
          - deferred
          - working-group
          - consultation
          - voting
          - recommended
          - not-recommended
          - report-in-review
          - awaiting-timetable
          - timetabled
          - awaiting-decision
          - further-work
          - approved
          - rejected
          - spurious
          - withdrawn
          - not-known
          - effective
          type: string
          description: |-
            * `draft` - Draft
            * `submitted` - Submitted
            * `returned` - Returned for clarification
            * `received` - Received
            * `on-agenda` - On the agenda
            * `deferred` - Deferred
            * `working-group` - Working Group
            * `consultation` - Consultation
            * `voting` - Vote open
            * `recommended` - Recommended for Approval
            * `not-recommended` - Recommended for Rejection
            * `report-in-review` - Report in review
            * `awaiting-timetable` - Awaiting the RAs’ timetable
            * `timetabled` - Awaiting consultation
            * `awaiting-decision` - Awaiting RA Decision
            * `further-work` - RA Decision: Further work
            * `approved` - RA Decision: Approved
            * `rejected` - RA Decision: Rejected
            * `spurious` - Rejected as spurious
            * `withdrawn` - Withdrawn
            * `not-known` - Outcome not known
            * `effective` - Effective
        status_label:
          type: string
        stage:
          enum:
          - active
          - closed
          - not-known
          type: string
          description: |-
            An open proposal is active until it ends or takes effect.

            * `active` - Active
            * `closed` - Closed
            * `not-known` - Not known
        version:
          type: integer
          nullable: true
          description: The newest that stands.
        is_urgent:
          type: boolean
          nullable: true
          description: Null until the Regulatory Authorities rule.
        is_past:
          type: boolean
          description: It was raised elsewhere, and the Secretariat entered it.
        is_example:
          type: boolean
          description: It is made up, and so is all that happens to it.
        received_on:
          type: string
          format: date
          nullable: true
        published_at:
          type: string
          format: date-time
          nullable: true
        effective_at:
          type: string
          format: date-time
          nullable: true
      required:
      - url
      - id
      - key
      - title
      - code
      - question
      - type
      - proposer
      - status
      - status_label
      - stage
      - version
      - is_urgent
      - is_past
      - is_example
      - received_on
      - published_at
      - effective_at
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
      description: The defaults show totals, to the Committee.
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
        withholds_groups:
          type: boolean
          default: false
          description: Leave out totals by jurisdiction and so on.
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
    Reading:
      type: object
      properties:
        url:
          type: string
          format: uri
          readOnly: true
        id:
          type: string
          format: uuid
          readOnly: true
        version:
          type: integer
        name:
          type: string
          maxLength: 100
        author:
          $ref: '#/components/schemas/PersonReference'
        departures:
          type: string
          description: How it differs from the version's text.
        text:
          type: string
        created_at:
          type: string
          format: date-time
          readOnly: true
        redlines_url:
          type: string
          format: uri
          readOnly: true
        findings_url:
          type: string
          format: uri
          readOnly: true
      required:
      - url
      - id
      - version
      - name
      - author
      - departures
      - text
      - created_at
      - redlines_url
      - findings_url
    ReasonRequest:
      type: object
      properties:
        reason:
          type: string
          minLength: 1
          maxLength: 5000
      required:
      - reason
      additionalProperties: false
    Redline:
      type: object
      properties:
        paragraph:
          type: string
          nullable: true
          description: Null for another part of the form.
        title:
          type: string
          description: The paragraph’s, or the name of that part.
        effect:
          enum:
          - new
          - replaced
          - deleted
          - unchanged
          type: string
          description: |-
            * `new` - new
            * `replaced` - replaced
            * `deleted` - deleted
            * `unchanged` - unchanged
        old:
          type: string
          nullable: true
          description: The paragraph’s text, where there is one.
        new:
          type: string
          nullable: true
        html:
          type: string
          description: Its body, with `ins` and `del` around what differs.
      required:
      - paragraph
      - title
      - effect
      - old
      - new
      - html
    Report:
      type: object
      properties:
        url:
          type: string
          format: uri
          readOnly: true
        id:
          type: string
          format: uuid
          readOnly: true
        proposal:
          $ref: '#/components/schemas/ProposalReference'
        version:
          type: integer
        number:
          type: integer
          minimum: 0
          description: Its place among the drafts that report on one vote.
        is_sent:
          type: boolean
          description: It went to the Regulatory Authorities, and is public.
        created_at:
          type: string
          format: date-time
        recommendation:
          type: string
        background:
          type: string
        purpose:
          type: string
        process:
          type: string
          title: How it was considered
        assessment:
          type: string
          title: Objectives and impacts
        vote:
          type: string
          title: The vote, and dissent
        reviews:
          type: array
          items:
            $ref: '#/components/schemas/ReportReview'
          description: Only the Committee sees any.
        vote_url:
          type: string
          format: uri
          readOnly: true
          nullable: true
        document_url:
          type: string
          format: uri
          readOnly: true
      required:
      - url
      - id
      - proposal
      - version
      - number
      - is_sent
      - created_at
      - recommendation
      - background
      - purpose
      - process
      - assessment
      - vote
      - reviews
      - vote_url
      - document_url
    ReportReview:
      type: object
      properties:
        by:
          $ref: '#/components/schemas/PersonReference'
        agrees:
          type: boolean
        comments:
          type: string
        created_at:
          type: string
          format: date-time
      required:
      - by
      - agrees
      - comments
      - created_at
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
    SealedLoadRequest:
      type: object
      description: Give one of `text`, `file` and `bundled`.
      properties:
        label:
          type: string
          minLength: 1
          description: Such as V28.0.
          maxLength: 100
        text:
          type: string
          description: A rule book.
          maxLength: 5000000
        file:
          type: string
          format: binary
          description: A rule book, sent as multipart/form-data.
        bundled:
          enum:
          - tsc
          - cmc
          type: string
          description: |-
            An extract that Moddesk has.

            * `tsc` - tsc
            * `cmc` - cmc
        effective_at:
          type: string
          format: date-time
          nullable: true
          description: Leave it out only for an opening text.
        is_whole:
          type: boolean
          default: false
          description: Each paragraph that it lacks becomes blank.
        seal:
          type: string
          minLength: 1
          description: A preview’s, to do just what that showed, or nothing.
      required:
      - label
      additionalProperties: false
    Search:
      type: object
      properties:
        counterexample:
          allOf:
          - $ref: '#/components/schemas/Calculation'
          nullable: true
          description: Null if none was found, which is not a proof.
        tried:
          type: integer
          description: Small cases.
        tested:
          type: integer
          description: Those that met the claim’s condition and gave it a value.
        ran_out_of_time:
          type: boolean
        tests_names:
          type: boolean
          description: A formula tests a name with Key, and no unit here has one.
        lowest:
          type: object
          additionalProperties:
            type: string
          description: Of each range that was searched.
        highest:
          type: object
          additionalProperties:
            type: string
      required:
      - counterexample
      - tried
      - tested
      - ran_out_of_time
      - tests_names
      - lowest
      - highest
    SearchBodyRequest:
      type: object
      properties:
        version:
          type: string
          minLength: 1
          description: A version’s number, a reading’s id, or `draft`. By default,
            the newest version or reading that can run.
        claim:
          type: string
          minLength: 1
          description: Its words.
          maxLength: 1000
        lowest:
          type: object
          additionalProperties:
            type: string
            minLength: 1
            maxLength: 100
          description: By input, such as PIMB[γ]. Each that is left out takes its
            usual range.
        highest:
          type: object
          additionalProperties:
            type: string
            minLength: 1
            maxLength: 100
          description: By input, such as PIMB[γ]. Each that is left out takes its
            usual range.
      required:
      - claim
      additionalProperties: false
    Seat:
      type: object
      properties:
        url:
          type: string
          format: uri
          readOnly: true
        id:
          type: string
          format: uuid
          readOnly: true
        code:
          type: string
        name:
          type: string
        kind:
          enum:
          - generator
          - supplier
          - demand-side
          - meter-data-provider
          - market-operator
          - system-operator
          - regulator
          type: string
          description: |-
            * `generator` - Generator
            * `supplier` - Supplier
            * `demand-side` - Demand Side
            * `meter-data-provider` - Meter Data Provider
            * `market-operator` - Market Operator
            * `system-operator` - System Operator
            * `regulator` - Regulatory Authority
        number:
          type: integer
          minimum: 0
          description: Its place among the seats of its kind.
        holders:
          type: array
          items:
            $ref: '#/components/schemas/SeatTerm'
          description: Its member and its Alternate now.
        terms_url:
          type: string
          format: uri
          readOnly: true
        voting_rules_url:
          type: string
          format: uri
          readOnly: true
      required:
      - url
      - id
      - code
      - name
      - kind
      - number
      - holders
      - terms_url
      - voting_rules_url
    SeatTerm:
      type: object
      properties:
        url:
          type: string
          format: uri
          readOnly: true
        id:
          type: string
          format: uuid
        seat:
          type: string
          format: uuid
        person:
          $ref: '#/components/schemas/PersonReference'
        is_alternate:
          type: boolean
        first_day:
          type: string
          format: date
        last_day:
          type: string
          format: date
          nullable: true
      required:
      - url
      - id
      - seat
      - person
      - is_alternate
      - first_day
      - last_day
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
    Spreadsheet:
      type: object
      properties:
        notes:
          type: array
          items:
            type: string
          description: What was left out.
        rows:
          type: array
          items:
            $ref: '#/components/schemas/SpreadsheetRow'
          description: How each was read.
        faults:
          type: array
          items:
            $ref: '#/components/schemas/Fault'
          description: While there is any, no row can be entered.
      required:
      - notes
      - rows
      - faults
    SpreadsheetBodyRequest:
      type: object
      properties:
        file:
          type: string
          format: binary
          description: CSV or Excel, with headings such as Modification ID, Title
            and Status.
        code:
          type: string
          minLength: 1
          description: Its short name, such as tsc.
      required:
      - file
      additionalProperties: false
    SpreadsheetRow:
      type: object
      properties:
        place:
          type: string
        id:
          type: string
          nullable: true
        title:
          type: string
          nullable: true
        code:
          type: string
          nullable: true
        state:
          type: string
          nullable: true
        received_on:
          type: string
          format: date
          nullable: true
        skipped:
          type: string
          description: Why it is not entered.
        is_new_proposer:
          type: boolean
        notes:
          type: array
          items:
            type: string
      required:
      - place
      - id
      - title
      - code
      - state
      - received_on
      - skipped
      - is_new_proposer
      - notes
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
    Subjects:
      type: object
      properties:
        changed:
          type: array
          items:
            type: string
          description: The variables whose formulas it changes.
        claims:
          type: array
          items:
            type: string
          description: Their words.
        others:
          type: array
          items:
            type: string
          description: The other variables that have formulas.
      required:
      - changed
      - claims
      - others
    Submission:
      type: object
      properties:
        url:
          type: string
          format: uri
          readOnly: true
        id:
          type: string
          format: uuid
          readOnly: true
        proposal:
          $ref: '#/components/schemas/ProposalReference'
        submitted_by:
          $ref: '#/components/schemas/PersonReference'
        submitted_at:
          type: string
          format: date-time
        version:
          type: integer
          nullable: true
          description: Once it is received.
        title:
          type: string
          maxLength: 300
        question:
          type: string
          title: The question, in plain words
          maxLength: 300
        type:
          enum:
          - standard
          - provisional
          - urgent
          - ''
          type: string
          description: |-
            * `standard` - Standard
            * `provisional` - Provisional
            * `urgent` - Urgent
        originator:
          type: string
          title: Originator’s name
          maxLength: 200
        documents:
          type: string
          title: Documents affected
          maxLength: 300
        sections:
          type: string
          title: Sections affected
          maxLength: 500
        base:
          type: integer
          nullable: true
          description: The number of the Code version used in drafting.
        explanation:
          type: string
        text:
          type: string
          title: Legal drafting
        justification:
          type: string
        objectives:
          type: array
          items:
            type: string
        objectives_reason:
          type: string
          title: How it furthers them
        implication:
          type: string
          title: Implication of not implementing it
        needs_working_group:
          type: boolean
          nullable: true
          title: Whether a Working Group is needed
        impacts:
          type: string
        agrees_to_licence:
          type: boolean
          title: Agreement to the licence terms
        attachments:
          type: array
          items:
            $ref: '#/components/schemas/Attachment'
        telephone:
          type: string
          title: Originator’s telephone
          maxLength: 50
        email:
          type: string
        redlines_url:
          type: string
          format: uri
          readOnly: true
        findings_url:
          type: string
          format: uri
          readOnly: true
        document_url:
          type: string
          format: uri
          readOnly: true
      required:
      - url
      - id
      - proposal
      - submitted_by
      - submitted_at
      - version
      - title
      - question
      - type
      - originator
      - documents
      - sections
      - base
      - explanation
      - text
      - justification
      - objectives
      - objectives_reason
      - implication
      - needs_working_group
      - impacts
      - agrees_to_licence
      - attachments
      - telephone
      - email
      - redlines_url
      - findings_url
      - document_url
    Tally:
      type: object
      properties:
        for:
          type: integer
        against:
          type: integer
        abstain:
          type: integer
        casting_vote:
          enum:
          - for
          - against
          - null
          type: string
          description: |-
            * `for` - for
            * `against` - against
          nullable: true
      required:
      - for
      - against
      - abstain
      - casting_vote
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
    TouchedParagraph:
      type: object
      properties:
        number:
          type: string
        title:
          type: string
        is_set:
          type: boolean
          description: The drafting rewrites it.
        variables:
          type: array
          items:
            type: string
          description: Those in it that can move.
        cites:
          type: array
          items:
            type: string
          description: The rewritten paragraphs that it names.
      required:
      - number
      - title
      - is_set
      - variables
      - cites
    TouchedVariable:
      type: object
      properties:
        id:
          type: string
        meaning:
          type: string
        effect:
          enum:
          - new
          - changed
          - removed
          - downstream
          type: string
          description: |-
            * `new` - new
            * `changed` - changed
            * `removed` - removed
            * `downstream` - downstream
        paragraphs:
          type: array
          items:
            type: string
        is_outcome:
          type: boolean
      required:
      - id
      - meaning
      - effect
      - paragraphs
      - is_outcome
    Touches:
      type: object
      properties:
        variables:
          type: array
          items:
            $ref: '#/components/schemas/TouchedVariable'
        paragraphs:
          type: array
          items:
            $ref: '#/components/schemas/TouchedParagraph'
        inputs:
          type: array
          items:
            $ref: '#/components/schemas/NeededInput'
          description: What a run of it needs.
        obstacle:
          type: string
          description: Why the inputs cannot be told.
      required:
      - variables
      - paragraphs
      - inputs
      - obstacle
    Transition:
      type: object
      properties:
        url:
          type: string
          format: uri
          readOnly: true
          description: POST its fields here to make it.
        name:
          type: string
        label:
          type: string
        explanation:
          type: string
        leads_to:
          type: array
          items:
            enum:
            - draft
            - submitted
            - returned
            - received
            - on-agenda
            - deferred
            - working-group
            - consultation
            - voting
            - recommended
            - not-recommended
            - report-in-review
            - awaiting-timetable
            - timetabled
            - awaiting-decision
            - further-work
            - approved
            - rejected
            - spurious
            - withdrawn
            - not-known
            type: string
            description: |-
              * `draft` - draft
              * `submitted` - submitted
              * `returned` - returned
              * `received` - received
              * `on-agenda` - on-agenda
              * `deferred` - deferred
              * `working-group` - working-group
              * `consultation` - consultation
              * `voting` - voting
              * `recommended` - recommended
              * `not-recommended` - not-recommended
              * `report-in-review` - report-in-review
              * `awaiting-timetable` - awaiting-timetable
              * `timetabled` - timetabled
              * `awaiting-decision` - awaiting-decision
              * `further-work` - further-work
              * `approved` - approved
              * `rejected` - rejected
              * `spurious` - spurious
              * `withdrawn` - withdrawn
              * `not-known` - not-known
          description: Empty if the status stays.
        unmet:
          type: array
          items:
            type: string
          description: What must be put right first.
        fields:
          type: array
          items:
            $ref: '#/components/schemas/TransitionField'
      required:
      - url
      - name
      - label
      - explanation
      - leads_to
      - unmet
      - fields
    TransitionChoice:
      type: object
      properties:
        value:
          type: string
        label:
          type: string
      required:
      - value
      - label
    TransitionField:
      type: object
      properties:
        name:
          type: string
        label:
          type: string
        help:
          type: string
        type:
          enum:
          - boolean
          - choice
          - date
          - date-time
          - file
          - text
          type: string
          description: |-
            A file is sent as multipart/form-data.

            * `boolean` - boolean
            * `choice` - choice
            * `date` - date
            * `date-time` - date-time
            * `file` - file
            * `text` - text
        required:
          type: boolean
          description: It must be given, as it has no default.
        default:
          oneOf:
          - type: string
          - type: boolean
          nullable: true
          description: What is taken if it is left out.
        choices:
          type: array
          items:
            $ref: '#/components/schemas/TransitionChoice'
      required:
      - name
      - label
      - help
      - type
      - required
      - default
      - choices
    UndoRequest:
      type: object
      properties:
        step:
          type: string
          format: uuid
          description: The id of its `last_step`, so that a repeat undoes no other.
        reason:
          type: string
          minLength: 1
          description: Why it was mistaken. This is published.
          maxLength: 50000
        changes_the_past:
          type: boolean
          default: false
          description: Needed if its change is in force.
      required:
      - reason
      - step
      additionalProperties: false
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
    UploadedAttachmentRequest:
      type: object
      properties:
        file:
          type: string
          format: binary
      required:
      - file
      additionalProperties: false
    Variable:
      type: object
      properties:
        url:
          type: string
          format: uri
          readOnly: true
        id:
          type: string
          description: Its name and indices, such as QM[u,γ].
        name:
          type: string
        indices:
          type: array
          items:
            type: string
        kind:
          type: string
          description: number, flag, time or text.
        unit:
          type: string
        meaning:
          type: string
        default:
          type: string
          description: As it is written.
        is_input:
          type: boolean
          readOnly: true
          description: It has no formula, so data or its default gives it.
        is_faulty:
          type: boolean
          readOnly: true
          description: An error stops any run that needs it.
        paragraph:
          type: string
          description: The one that declares it.
        paragraph_url:
          type: string
          format: uri
          readOnly: true
        formulas_in:
          type: array
          items:
            type: string
          description: Paragraphs’ numbers.
        uses:
          type: array
          items:
            type: string
        used_by:
          type: array
          items:
            type: string
        dependants:
          type: array
          items:
            type: string
          description: All that are worked out from it.
        proposals_url:
          type: string
          format: uri
          readOnly: true
      required:
      - url
      - id
      - name
      - indices
      - kind
      - unit
      - meaning
      - default
      - is_input
      - is_faulty
      - paragraph
      - paragraph_url
      - formulas_in
      - uses
      - used_by
      - dependants
      - proposals_url
    VariableSummary:
      type: object
      properties:
        url:
          type: string
          format: uri
          readOnly: true
        id:
          type: string
          description: Its name and indices, such as QM[u,γ].
        name:
          type: string
        indices:
          type: array
          items:
            type: string
        kind:
          type: string
          description: number, flag, time or text.
        unit:
          type: string
        meaning:
          type: string
        default:
          type: string
          description: As it is written.
        is_input:
          type: boolean
          readOnly: true
          description: It has no formula, so data or its default gives it.
        is_faulty:
          type: boolean
          readOnly: true
          description: An error stops any run that needs it.
        paragraph:
          type: string
          description: The one that declares it.
        paragraph_url:
          type: string
          format: uri
          readOnly: true
        formulas_in:
          type: array
          items:
            type: string
          description: Paragraphs’ numbers.
        uses:
          type: array
          items:
            type: string
        used_by:
          type: array
          items:
            type: string
      required:
      - url
      - id
      - name
      - indices
      - kind
      - unit
      - meaning
      - default
      - is_input
      - is_faulty
      - paragraph
      - paragraph_url
      - formulas_in
      - uses
      - used_by
    Version:
      type: object
      properties:
        url:
          type: string
          format: uri
          readOnly: true
        proposal:
          $ref: '#/components/schemas/ProposalReference'
        number:
          type: integer
          minimum: 0
        origin:
          enum:
          - submitted
          - entered
          - altered
          - reconciled
          type: string
          description: |-
            * `submitted` - Submitted by the proposer
            * `entered` - Entered by the Secretariat
            * `altered` - Altered by the Regulatory Authorities
            * `reconciled` - Reconciled with the Code
        received_on:
          type: string
          format: date
          nullable: true
        is_set_aside:
          type: boolean
          readOnly: true
          description: The step that made it was undone.
        is_reconstructed:
          type: boolean
          description: The form itself is not to hand.
        cited_code_version:
          type: string
          description: As the form names it.
          maxLength: 100
        title:
          type: string
          maxLength: 300
        question:
          type: string
          title: The question, in plain words
          maxLength: 300
        type:
          enum:
          - standard
          - provisional
          - urgent
          - ''
          type: string
          description: |-
            * `standard` - Standard
            * `provisional` - Provisional
            * `urgent` - Urgent
        originator:
          type: string
          title: Originator’s name
          maxLength: 200
        documents:
          type: string
          title: Documents affected
          maxLength: 300
        sections:
          type: string
          title: Sections affected
          maxLength: 500
        base:
          type: integer
          nullable: true
          description: The number of the Code version used in drafting.
        explanation:
          type: string
        text:
          type: string
          title: Legal drafting
        justification:
          type: string
        objectives:
          type: array
          items:
            type: string
        objectives_reason:
          type: string
          title: How it furthers them
        implication:
          type: string
          title: Implication of not implementing it
        needs_working_group:
          type: boolean
          nullable: true
          title: Whether a Working Group is needed
        impacts:
          type: string
        agrees_to_licence:
          type: boolean
          title: Agreement to the licence terms
        attachments:
          type: array
          items:
            $ref: '#/components/schemas/Attachment'
        redlines_url:
          type: string
          format: uri
          readOnly: true
        findings_url:
          type: string
          format: uri
          readOnly: true
        document_url:
          type: string
          format: uri
          readOnly: true
      required:
      - url
      - proposal
      - number
      - origin
      - received_on
      - is_set_aside
      - is_reconstructed
      - cited_code_version
      - title
      - question
      - type
      - originator
      - documents
      - sections
      - base
      - explanation
      - text
      - justification
      - objectives
      - objectives_reason
      - implication
      - needs_working_group
      - impacts
      - agrees_to_licence
      - attachments
      - redlines_url
      - findings_url
      - document_url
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
    Vote:
      type: object
      properties:
        url:
          type: string
          format: uri
          readOnly: true
        id:
          type: string
          format: uuid
          readOnly: true
        proposal:
          $ref: '#/components/schemas/ProposalReference'
        version:
          type: integer
        meeting:
          $ref: '#/components/schemas/MeetingReference'
        question:
          enum:
          - approval
          - spurious
          type: string
          description: |-
            * `approval` - Recommend it for approval
            * `spurious` - Reject it as spurious
        conditions:
          type: string
          description: Those on a recommendation, or why it is held to be spurious.
        opened_at:
          type: string
          format: date-time
        result:
          enum:
          - open
          - carried
          - lost
          - abandoned
          type: string
          description: |-
            * `open` - Open
            * `carried` - Carried
            * `lost` - Lost
            * `abandoned` - Abandoned
        tally:
          allOf:
          - $ref: '#/components/schemas/Tally'
          nullable: true
          readOnly: true
          description: Null to all but the Committee until the result is declared.
        quorum:
          type: object
          additionalProperties:
            type: integer
        present:
          type: array
          items:
            $ref: '#/components/schemas/Voter'
        ballots_url:
          type: string
          format: uri
          readOnly: true
      required:
      - url
      - id
      - proposal
      - version
      - meeting
      - question
      - conditions
      - opened_at
      - result
      - tally
      - quorum
      - present
      - ballots_url
    Voter:
      type: object
      description: Who filled a seat, or took the chair, when the vote was opened.
      properties:
        seat:
          type: string
          readOnly: true
          description: The seat’s id, or `chair`.
        seat_name:
          type: string
        name:
          type: string
        organisation:
          type: string
          description: Theirs at the time.
        is_deputy:
          type: boolean
          description: An Alternate, or the Vice Chair.
        votes:
          type: boolean
          description: The chair does so only if the seats are level.
      required:
      - seat
      - seat_name
      - name
      - organisation
      - is_deputy
      - votes
    VotingRules:
      type: object
      properties:
        url:
          type: string
          format: uri
          readOnly: true
        quorum:
          type: object
          additionalProperties:
            type: integer
            maximum: 250
            minimum: 0
          description: How many seats of each kind must be filled.
        voting_kinds:
          type: array
          items:
            enum:
            - generator
            - supplier
            - demand-side
            - meter-data-provider
            - market-operator
            - system-operator
            - regulator
            type: string
            description: |-
              * `generator` - Generator
              * `supplier` - Supplier
              * `demand-side` - Demand Side
              * `meter-data-provider` - Meter Data Provider
              * `market-operator` - Market Operator
              * `system-operator` - System Operator
              * `regulator` - Regulatory Authority
          maxItems: 50
        is_assumed:
          type: boolean
          description: The Secretariat has yet to confirm them.
      required:
      - url
      - quorum
      - voting_kinds
      - is_assumed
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
    WordCodeRequest:
      type: object
      properties:
        file:
          type: string
          format: binary
          description: A Word document (.docx).
        effective_at:
          type: string
          format: date-time
          description: As it is to be loaded.
        is_whole:
          type: boolean
          default: false
          description: As it is to be loaded.
        keeps_formulas:
          type: boolean
          default: false
          description: No equation replaces a formula of the Code’s.
      required:
      - file
      additionalProperties: false
    WorkedExample:
      type: object
      properties:
        name:
          type: string
        about:
          type: string
        is_claim:
          type: boolean
        units:
          type: integer
        periods:
          type: integer
        rows:
          type: integer
        start:
          type: string
          format: date-time
        values:
          type: object
          additionalProperties:
            type: string
        expected:
          type: object
          additionalProperties:
            type: string
        status:
          enum:
          - passes
          - fails
          - unworked
          type: string
          description: |-
            * `passes` - passes
            * `fails` - fails
            * `unworked` - unworked
        comparisons:
          type: array
          items:
            $ref: '#/components/schemas/ComparisonWithExpected'
        cause:
          type: string
          description: Why something could not be worked out.
      required:
      - name
      - about
      - is_claim
      - units
      - periods
      - rows
      - start
      - values
      - expected
      - status
      - comparisons
      - cause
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
  responses:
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
    '414':
      description: The address is too long for the web server, which answers in its
        own words.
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
