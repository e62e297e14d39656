openapi: 3.1.0
info:
  title: Sluice
  version: 0.2.0-SNAPSHOT
  description: |
    A self-hosted payment gateway on Stellar. The gateway builds its routes from this file: `x-role` is the least role
    that may call an operation, and a query parameter or body field that is not listed here is refused.
    `x-scope` is the scope that a key needs for it, though `read` allows every GET, and `x-field-scopes` has the further
    scopes that a body field needs. `x-two-admins` says whether a write that only an admin may make `waits` for a second
    admin, with 202 and an approval, while the setting `two_admins` is on. One that `restricts` does not, nor does a body
    with nothing but the values in `x-restricts`. A response with `x-secret` is replayed only to the key that first got it.
    An operation with `x-page` is opened from a link: it ignores its query, and answers HEAD as well as GET.
    Amounts are decimal strings in whole units. Every POST under `/v1` honours `Idempotency-Key`.
security:
  - bearer: []
paths:
  /openapi.yaml:
    get:
      operationId: getContract
      x-scope: none
      tags: [Gateway]
      summary: This document
      security: []
      responses:
        '200': {description: The contract, content: {application/yaml: {schema: {type: string}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/ledger:
    get:
      operationId: getLedger
      x-scope: none
      tags: [Gateway]
      summary: The ledger up to which deposits are applied
      security: []
      responses:
        '200': {$ref: '#/components/responses/Ledger'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/audit:
    get:
      operationId: audit
      x-scope: read
      tags: [Gateway]
      summary: Prove the books and compare them with the chain
      x-role: admin
      responses:
        '200': {$ref: '#/components/responses/Audit'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/master-key:
    get:
      operationId: getMasterKey
      x-scope: read
      tags: [Gateway]
      summary: See when the master key was replaced
      x-role: operator
      responses:
        '200':
          description: The state of the master key.
          content:
            application/json:
              schema:
                type: object
                required: [rotations, rotated_at, rotation_unfinished]
                properties:
                  rotations: {type: integer}
                  rotated_at: {type: [string, 'null'], format: date-time}
                  rotation_unfinished: {type: boolean, description: Whether a secret may still be encrypted under an old key.}
        default: {$ref: '#/components/responses/Problem'}
  /v1/custody:
    get:
      operationId: getCustody
      x-scope: read
      tags: [Gateway]
      summary: See which assets are frozen or stopped
      x-role: operator
      responses:
        '200': {$ref: '#/components/responses/Custody'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/assets/{asset}/custody:
    get:
      operationId: getColdStorage
      x-scope: read
      tags: [Gateway]
      summary: See an asset's cold storage
      x-role: operator
      parameters:
        - {name: asset, in: path, required: true, schema: {type: string}}
      responses:
        '200': {$ref: '#/components/responses/ColdStorage'}
        default: {$ref: '#/components/responses/Problem'}
    put:
      operationId: setColdStorage
      x-scope: spend
      x-two-admins: waits
      tags: [Gateway]
      summary: Sweep an asset to a cold account
      description: Above `hot_max` of users' money, custody is swept down to `hot_target` and what queued payouts need.
      x-role: admin
      parameters:
        - {name: asset, in: path, required: true, schema: {type: string}}
        - {$ref: '#/components/parameters/IfMatch'}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [cold_account, hot_max, hot_target]
              additionalProperties: false
              properties:
                cold_account: {$ref: '#/components/schemas/Address'}
                hot_max: {$ref: '#/components/schemas/Amount'}
                hot_target: {$ref: '#/components/schemas/Amount'}
                cold_opening_balance: {$ref: '#/components/schemas/Amount', description: Restates your own money in the cold account.}
      responses:
        '200': {$ref: '#/components/responses/ColdStorage'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: removeColdStorage
      x-scope: spend
      x-two-admins: waits
      tags: [Gateway]
      summary: Stop sweeping an asset
      description: The account counts until it holds no users' money.
      x-role: admin
      parameters:
        - {name: asset, in: path, required: true, schema: {type: string}}
        - {$ref: '#/components/parameters/IfMatch'}
      responses:
        '200': {$ref: '#/components/responses/ColdStorage'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/assets/{asset}/custody/refill:
    get:
      operationId: getRefill
      x-scope: read
      tags: [Gateway]
      summary: Get an unsigned refill for the cold signers
      description: None is offered while a debit is unexplained, or custody's signers are unconfirmed.
      x-role: operator
      parameters:
        - {name: asset, in: path, required: true, schema: {type: string}}
        - {name: amount, in: query, schema: {$ref: '#/components/schemas/Amount'}, description: 'By default, what restores `hot_target`.'}
        - {name: cold_account, in: query, schema: {$ref: '#/components/schemas/Address'}, description: 'By default, a retired account before the current one.'}
      responses:
        '200': {$ref: '#/components/responses/RefillOffer'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/custody/cold-balances:
    get:
      operationId: listColdBalances
      x-scope: read
      tags: [Gateway]
      summary: See what each cold account holds
      x-role: operator
      responses:
        '200': {$ref: '#/components/responses/ColdBalances'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/custody/refills:
    get:
      operationId: listRefills
      x-scope: read
      tags: [Gateway]
      summary: List the payments from cold accounts
      x-role: operator
      parameters:
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/From'}
        - {$ref: '#/components/parameters/To'}
      responses:
        '200': {$ref: '#/components/responses/RefillList'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/custody/protections:
    get:
      operationId: listProtections
      x-scope: read
      tags: [Gateway]
      summary: See what a stolen secret could still take
      x-role: operator
      responses:
        '200': {$ref: '#/components/responses/Protections'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/custody/write-downs:
    get:
      operationId: listWriteDowns
      x-scope: read
      tags: [Gateway]
      summary: List write-downs
      x-role: operator
      parameters:
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/From'}
        - {$ref: '#/components/parameters/To'}
      responses:
        '200': {$ref: '#/components/responses/WriteDownList'}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: createWriteDown
      x-scope: spend
      x-two-admins: waits
      tags: [Gateway]
      summary: Take part of a shortfall from an account
      description: Allowed up to the gap, while the asset is stopped. It cannot be undone.
      x-role: admin
      parameters:
        - {$ref: '#/components/parameters/IdempotencyKey'}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [account, asset, amount, reason]
              additionalProperties: false
              properties:
                account: {$ref: '#/components/schemas/Party', description: 'Or `fees`, for the platform''s fees.'}
                asset: {$ref: '#/components/schemas/AssetName'}
                amount: {$ref: '#/components/schemas/Amount'}
                reason: {type: string, maxLength: 500, description: The account sees it.}
      responses:
        '201': {$ref: '#/components/responses/WriteDown'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/custody/debits:
    get:
      operationId: listDebits
      x-scope: read
      tags: [Gateway]
      summary: List debits of custody that match no stored transaction
      x-role: operator
      parameters:
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/From'}
        - {$ref: '#/components/parameters/To'}
        - {name: status, in: query, schema: {$ref: '#/components/schemas/DebitStatus'}}
      responses:
        '200': {$ref: '#/components/responses/DebitList'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/custody/signers/confirm:
    post:
      operationId: confirmSigners
      x-scope: manage
      x-two-admins: waits
      tags: [Gateway]
      summary: Confirm changed signers, so that refills and sweeps go on
      x-role: admin
      parameters:
        - {$ref: '#/components/parameters/IdempotencyKey'}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [account, version]
              additionalProperties: false
              properties:
                account: {$ref: '#/components/schemas/Address'}
                version: {type: integer, description: Of the signers that you have checked. A later change is not confirmed.}
      responses:
        '200': {$ref: '#/components/responses/AccountSigners'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/custody/debits/explain:
    post:
      operationId: explainDebits
      x-scope: manage
      x-two-admins: waits
      tags: [Gateway]
      summary: Explain debits so that payouts are signed again
      description: Give either `tx_hash` or `through`.
      x-role: admin
      parameters:
        - {$ref: '#/components/parameters/IdempotencyKey'}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [note]
              additionalProperties: false
              properties:
                note: {type: string, maxLength: 500}
                tx_hash: {type: string, description: Explains this transaction's debits.}
                through: {type: string, description: 'A debit''s id. Explains it and all earlier ones, up to 5,000 at a time.'}
      responses:
        '200': {$ref: '#/components/responses/ExplainedDebits'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/settings:
    get:
      operationId: getSettings
      x-scope: read
      tags: [Gateway]
      summary: Read the settings
      x-role: operator
      responses:
        '200': {$ref: '#/components/responses/Settings'}
        default: {$ref: '#/components/responses/Problem'}
    patch:
      operationId: updateSettings
      x-scope: manage
      x-two-admins: waits
      x-restricts: {paused: true}
      tags: [Gateway]
      summary: Change settings
      x-role: admin
      parameters: [{$ref: '#/components/parameters/IfMatch'}]
      requestBody:
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              properties:
                paused: {type: boolean, description: 'Stops money moving, except deposits and cancellations.'}
                allow_list_only: {type: boolean, description: 'Only accounts marked `allowed` can move money.'}
                kyc_required: {type: boolean, description: Only accounts with a current KYC approval can move money.}
                two_admins: {type: boolean, description: 'A write that only an admin may make waits for a second admin.'}
                remittance_fee_bps: {type: integer, minimum: 0, maximum: 10000}
                refund_fee_bps: {type: integer, minimum: 0, maximum: 10000}
                payment_fee_bps: {type: integer, minimum: 0, maximum: 10000}
      responses:
        '200': {$ref: '#/components/responses/Settings'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/assets:
    get:
      operationId: listAssets
      x-scope: read
      tags: [Assets]
      summary: 'List the assets, enabled or not'
      parameters:
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/From'}
        - {$ref: '#/components/parameters/To'}
      responses:
        '200': {$ref: '#/components/responses/ListedAssetList'}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: enableAsset
      x-scope: manage
      x-two-admins: waits
      tags: [Assets]
      summary: Enable an asset
      description: >-
        Open the custody account's trustline first. Payments that arrived earlier count as its opening balance.
      x-role: admin
      parameters:
        - {$ref: '#/components/parameters/IdempotencyKey'}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [asset]
              additionalProperties: false
              properties:
                asset: {type: string, description: '`native` or `CODE:ISSUER`.'}
      responses:
        '201': {$ref: '#/components/responses/ListedAsset'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/assets/{asset}:
    patch:
      operationId: updateAsset
      x-scope: manage
      x-two-admins: waits
      x-restricts: {enabled: false}
      tags: [Assets]
      summary: 'Enable, disable or trust an asset, or restate its opening balance'
      x-role: admin
      parameters:
        - {name: asset, in: path, required: true, schema: {type: string}}
      requestBody:
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              properties:
                enabled: {type: boolean}
                trusted: {type: boolean, description: Lets it be used although a check found it suspicious.}
                opening_balance: {$ref: '#/components/schemas/Amount'}
      responses:
        '200': {$ref: '#/components/responses/ListedAsset'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/events:
    get:
      operationId: listEvents
      x-scope: read
      tags: [Events]
      summary: Read the event log in commit order
      description: >-
        An account reads the events to which it is a party, and an admin reads all. To follow the log, pass the
        `cursor` of the last event read.
      parameters:
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/From'}
        - {$ref: '#/components/parameters/To'}
        - {$ref: '#/components/parameters/Account'}
        - {name: type, in: query, schema: {type: string}, description: 'A type, or a family such as `stream.*`.'}
        - {name: order, in: query, schema: {type: string, enum: [asc, desc]}}
      responses:
        '200': {$ref: '#/components/responses/EventList'}
        default: {$ref: '#/components/responses/Problem'}
  /.well-known/stellar.toml:
    get:
      operationId: getStellarToml
      x-scope: none
      x-page: true
      tags: [Sign-in]
      summary: Where wallets sign in (SEP-1)
      security: []
      responses:
        '200': {description: The file, content: {text/plain: {schema: {type: string}}}}
        default: {$ref: '#/components/responses/Problem'}
  /auth:
    get:
      operationId: getChallenge
      x-scope: none
      x-sep10: true
      tags: [Sign-in]
      summary: Get a challenge to sign (SEP-10)
      security: []
      parameters:
        - {name: account, in: query, required: true, schema: {$ref: '#/components/schemas/Address'}}
        - {name: memo, in: query, schema: {$ref: '#/components/schemas/Tag'}, description: Which user of a shared account is signing in.}
        - {name: home_domain, in: query, schema: {type: string}}
        - {name: client_domain, in: query, schema: {type: string}, description: Ignored.}
      responses:
        '200': {$ref: '#/components/responses/Challenge'}
        default: {$ref: '#/components/responses/SignInError'}
    post:
      operationId: signIn
      x-scope: none
      x-sep10: true
      tags: [Sign-in]
      summary: Exchange a signed challenge for a token that lasts an hour
      security: []
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/SignedChallenge'}}
          application/x-www-form-urlencoded: {schema: {$ref: '#/components/schemas/SignedChallenge'}}
      responses:
        '200': {$ref: '#/components/responses/Token'}
        default: {$ref: '#/components/responses/SignInError'}
    delete:
      operationId: signOut
      x-scope: manage
      x-two-admins: waits
      tags: [Sign-in]
      summary: End the wallet's token that this request carries
      responses:
        '200':
          description: The token has ended
          content: {application/json: {schema: {type: object, required: [signed_out], properties: {signed_out: {type: boolean}}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/accounts:
    get:
      operationId: listAccounts
      x-scope: read
      tags: [Accounts]
      summary: List accounts
      x-role: operator
      parameters:
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/From'}
        - {$ref: '#/components/parameters/To'}
        - {$ref: '#/components/parameters/MetadataFilter'}
        - {name: role, in: query, schema: {$ref: '#/components/schemas/Role'}}
        - {name: address, in: query, schema: {$ref: '#/components/schemas/Address'}}
        - {name: deposit_tag, in: query, schema: {$ref: '#/components/schemas/Tag'}}
      responses:
        '200': {$ref: '#/components/responses/AccountList'}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: createAccount
      x-scope: manage
      x-field-scopes: {role: [read, bill, spend]}
      x-two-admins: waits
      x-secret: true
      tags: [Accounts]
      summary: 'Open an account, with its first API key'
      x-role: admin
      parameters:
        - {$ref: '#/components/parameters/IdempotencyKey'}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [name]
              additionalProperties: false
              properties:
                name: {type: string, minLength: 1, maxLength: 200}
                address: {$ref: '#/components/schemas/Address', description: 'Its wallet, which can sign in and gets its withdrawals.'}
                deposit_tag: {$ref: '#/components/schemas/Tag'}
                role: {$ref: '#/components/schemas/Role'}
                metadata: {$ref: '#/components/schemas/Metadata'}
      responses:
        '201': {$ref: '#/components/responses/Account'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/accounts/me:
    get:
      operationId: getMyAccount
      x-scope: read
      tags: [Accounts]
      summary: Read your account and balances
      responses:
        '200': {$ref: '#/components/responses/Account'}
        default: {$ref: '#/components/responses/Problem'}
    patch:
      operationId: updateMyAccount
      x-scope: manage
      x-two-admins: waits
      tags: [Accounts]
      summary: Change your name or metadata
      parameters: [{$ref: '#/components/parameters/IfMatch'}]
      requestBody:
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              properties:
                name: {type: string, minLength: 1, maxLength: 200}
                metadata: {$ref: '#/components/schemas/Metadata'}
      responses:
        '200': {$ref: '#/components/responses/Account'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/accounts/{id}:
    get:
      operationId: getAccount
      x-scope: read
      tags: [Accounts]
      summary: Read an account and its balances
      parameters:
        - {$ref: '#/components/parameters/Id'}
      responses:
        '200': {$ref: '#/components/responses/Account'}
        default: {$ref: '#/components/responses/Problem'}
    patch:
      operationId: updateAccount
      x-scope: manage
      x-field-scopes: {role: [read, bill, spend], address: [read, bill, spend]}
      x-two-admins: waits
      x-restricts: {blocked: true, disabled: true}
      tags: [Accounts]
      summary: Change an account
      description: >-
        Anything but its own name and metadata needs an admin. The last admin cannot be demoted or disabled.
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IfMatch'}
      requestBody:
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              properties:
                name: {type: string, minLength: 1, maxLength: 200}
                address: {$ref: '#/components/schemas/Address', description: Can be set once.}
                role: {$ref: '#/components/schemas/Role'}
                disabled: {type: boolean}
                blocked: {type: boolean}
                allowed: {type: boolean}
                pooled: {type: boolean, description: 'Its G address is shared by many people, so each of its M addresses has limits of its own.'}
                kyc_status: {type: string, enum: [none, pending, approved, rejected]}
                kyc_expires_at: {type: [string, 'null'], format: date-time}
                metadata: {$ref: '#/components/schemas/Metadata'}
      responses:
        '200': {$ref: '#/components/responses/Account'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: disableAccount
      x-scope: manage
      x-two-admins: restricts
      tags: [Accounts]
      summary: 'Disable an account, keeping its money and history'
      x-role: admin
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IfMatch'}
      responses:
        '200': {$ref: '#/components/responses/Account'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/accounts/{id}/balances:
    get:
      operationId: getBalances
      x-scope: read
      tags: [Accounts]
      summary: Read what an account has available, can claim and has locked
      parameters:
        - {$ref: '#/components/parameters/Id'}
      responses:
        '200':
          description: The balances
          content: {application/json: {schema: {$ref: '#/components/schemas/AccountBalances'}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/accounts/{id}/standing:
    get:
      operationId: getStanding
      x-scope: read
      tags: [Accounts]
      summary: See whether the controls let an account move money
      parameters:
        - {$ref: '#/components/parameters/Id'}
      responses:
        '200':
          description: The standing
          content: {application/json: {schema: {$ref: '#/components/schemas/AccountStanding'}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/accounts/{id}/entries:
    get:
      operationId: listEntries
      x-scope: read
      tags: [Accounts]
      summary: 'List every movement of an account''s money'
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/From'}
        - {$ref: '#/components/parameters/To'}
        - {$ref: '#/components/parameters/Asset'}
      responses:
        '200': {$ref: '#/components/responses/EntryList'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/accounts/{id}/keys:
    get:
      operationId: listKeys
      x-scope: manage
      tags: [Accounts]
      summary: 'List an account''s API keys'
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/From'}
        - {$ref: '#/components/parameters/To'}
      responses:
        '200': {$ref: '#/components/responses/KeyList'}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: createKey
      x-scope: manage
      x-two-admins: waits
      x-secret: true
      tags: [Accounts]
      summary: Make another API key
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      requestBody:
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              properties:
                name: {type: string, minLength: 1, maxLength: 100}
                scopes: {type: array, minItems: 1, maxItems: 4, items: {$ref: '#/components/schemas/Scope'}, description: By default those of the key that asks.}
                expires_at: {type: string, format: date-time, description: By default that of the key that asks.}
      responses:
        '201': {$ref: '#/components/responses/Key'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/accounts/{id}/keys/{key_id}:
    delete:
      operationId: revokeKey
      x-scope: manage
      x-two-admins: restricts
      tags: [Accounts]
      summary: Revoke an API key
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {name: key_id, in: path, required: true, schema: {type: string}}
        - {$ref: '#/components/parameters/IfMatch'}
      responses:
        '200': {$ref: '#/components/responses/Key'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/accounts/{id}/keys/{key_id}/rotate:
    post:
      operationId: rotateKey
      x-scope: manage
      x-two-admins: waits
      x-secret: true
      tags: [Accounts]
      summary: Revoke an API key and make its successor
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {name: key_id, in: path, required: true, schema: {type: string}}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      responses:
        '200': {$ref: '#/components/responses/Key'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/transfers:
    get:
      operationId: listTransfers
      x-scope: read
      tags: [Transfers]
      summary: List transfers sent or received
      parameters:
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/From'}
        - {$ref: '#/components/parameters/To'}
        - {$ref: '#/components/parameters/Account'}
        - {$ref: '#/components/parameters/Asset'}
      responses:
        '200': {$ref: '#/components/responses/TransferList'}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: createTransfer
      x-scope: spend
      x-two-admins: waits
      tags: [Transfers]
      summary: Pay another account inside the books
      parameters:
        - {$ref: '#/components/parameters/IdempotencyKey'}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [to, asset, amount]
              additionalProperties: false
              properties:
                to: {$ref: '#/components/schemas/Party'}
                asset: {$ref: '#/components/schemas/AssetName'}
                amount: {$ref: '#/components/schemas/Amount'}
                splits: {$ref: '#/components/schemas/Splits'}
                description: {type: string, minLength: 1, maxLength: 500}
                metadata: {$ref: '#/components/schemas/Metadata'}
      responses:
        '201': {$ref: '#/components/responses/Transfer'}
        '202': {$ref: '#/components/responses/AwaitingApproval'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/transfers/{id}/return:
    post:
      operationId: returnTransfer
      x-scope: spend
      x-two-admins: waits
      tags: [Transfers]
      summary: Return a transfer from an account that nobody has opened
      description: >-
        The recipient's account must have been opened by being paid, never have had a key or a sign-in (409
        `account_in_use`), and still hold its part of the amount (422 `insufficient_funds`). 409 `already_returned` the
        second time.
      x-role: admin
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [reason]
              additionalProperties: false
              properties:
                reason: {type: string, minLength: 1, maxLength: 500}
      responses:
        '200': {$ref: '#/components/responses/Transfer'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/transfers/{id}:
    get:
      operationId: getTransfer
      x-scope: read
      tags: [Transfers]
      summary: Read a transfer
      parameters:
        - {$ref: '#/components/parameters/Id'}
      responses:
        '200': {$ref: '#/components/responses/Transfer'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/deposits:
    get:
      operationId: listDeposits
      x-scope: read
      tags: [Deposits]
      summary: List deposits
      parameters:
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/From'}
        - {$ref: '#/components/parameters/To'}
        - {$ref: '#/components/parameters/Account'}
        - {$ref: '#/components/parameters/Asset'}
        - {name: status, in: query, schema: {type: string, enum: [credited, unmatched, returned]}}
      responses:
        '200': {$ref: '#/components/responses/DepositList'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/deposits/{id}:
    get:
      operationId: getDeposit
      x-scope: read
      tags: [Deposits]
      summary: Read a deposit
      parameters:
        - {$ref: '#/components/parameters/Id'}
      responses:
        '200': {$ref: '#/components/responses/Deposit'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/deposits/{id}/return-address:
    get:
      operationId: getDepositReturnAddress
      x-scope: read
      tags: [Deposits]
      summary: See where a return with no destination would go
      x-role: admin
      parameters:
        - {$ref: '#/components/parameters/Id'}
      responses:
        '200': {$ref: '#/components/responses/ReturnAddress'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/deposits/{id}/assign:
    post:
      operationId: assignDeposit
      x-scope: spend
      x-two-admins: waits
      tags: [Deposits]
      summary: Credit an unmatched deposit
      x-role: admin
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [account]
              additionalProperties: false
              properties:
                account: {$ref: '#/components/schemas/Party', description: 'Or `house`, for XLM that the operator paid in to cover network fees, or `shortfall`, to cover the gap of a stopped asset.'}
      responses:
        '200': {$ref: '#/components/responses/Deposit'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/deposits/{id}/return:
    post:
      operationId: returnDeposit
      x-scope: spend
      x-two-admins: waits
      tags: [Deposits]
      summary: 'Pay an unmatched deposit back, by default to its sender'
      x-role: admin
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      requestBody:
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              properties:
                destination: {$ref: '#/components/schemas/Address'}
                memo: {type: string}
                memo_type: {$ref: '#/components/schemas/MemoType'}
      responses:
        '200': {$ref: '#/components/responses/Deposit'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/withdrawals:
    get:
      operationId: listWithdrawals
      x-scope: read
      tags: [Withdrawals]
      summary: List withdrawals
      parameters:
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/From'}
        - {$ref: '#/components/parameters/To'}
        - {$ref: '#/components/parameters/MetadataFilter'}
        - {$ref: '#/components/parameters/Account'}
        - {$ref: '#/components/parameters/Asset'}
        - {name: status, in: query, schema: {$ref: '#/components/schemas/WithdrawalStatus'}}
        - {name: stream, in: query, description: 'Only the withdrawals of this stream''s claims.', schema: {type: string}}
        - {name: waiting, in: query, description: 'Queued, with a `waiting_reason`.', schema: {type: boolean}}
        - {name: review, in: query, schema: {type: boolean}, description: Whether it waits for an operator to release it.}
      responses:
        '200': {$ref: '#/components/responses/WithdrawalList'}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: createWithdrawal
      x-scope: spend
      x-two-admins: waits
      tags: [Withdrawals]
      summary: 'Pay out on the chain, by default to your own address'
      parameters:
        - {$ref: '#/components/parameters/IdempotencyKey'}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [asset, amount]
              additionalProperties: false
              properties:
                asset: {$ref: '#/components/schemas/AssetName'}
                amount: {$ref: '#/components/schemas/Amount'}
                destination: {$ref: '#/components/schemas/Address'}
                memo: {type: string}
                memo_type: {$ref: '#/components/schemas/MemoType'}
                max_fee: {$ref: '#/components/schemas/MaxFee'}
                metadata: {$ref: '#/components/schemas/Metadata'}
      responses:
        '201': {$ref: '#/components/responses/Withdrawal'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/withdrawals/{id}:
    get:
      operationId: getWithdrawal
      x-scope: read
      tags: [Withdrawals]
      summary: Read a withdrawal
      parameters:
        - {$ref: '#/components/parameters/Id'}
      responses:
        '200': {$ref: '#/components/responses/Withdrawal'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/withdrawals/{id}/cancel:
    post:
      operationId: cancelWithdrawal
      x-scope: spend
      x-two-admins: waits
      tags: [Withdrawals]
      summary: Cancel a withdrawal that is still queued or awaits approval
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      responses:
        '200': {$ref: '#/components/responses/Withdrawal'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/withdrawals/{id}/retry:
    post:
      operationId: retryWithdrawal
      x-scope: spend
      x-two-admins: waits
      tags: [Withdrawals]
      summary: Try a queued withdrawal now
      x-role: operator
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      responses:
        '200': {$ref: '#/components/responses/Withdrawal'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/withdrawals/{id}/release:
    post:
      operationId: releaseWithdrawal
      x-scope: spend
      x-two-admins: waits
      tags: [Withdrawals]
      summary: Let a withdrawal go that waits for a review
      x-role: operator
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      responses:
        '200': {$ref: '#/components/responses/Withdrawal'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/withdrawals/{id}/reject:
    post:
      operationId: rejectWithdrawal
      x-scope: spend
      x-two-admins: waits
      tags: [Withdrawals]
      summary: Fail a withdrawal that waits for a review, and return its money
      x-role: operator
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      responses:
        '200': {$ref: '#/components/responses/Withdrawal'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/withdrawal-rules:
    get:
      operationId: listWithdrawalRules
      x-scope: read
      tags: [Withdrawals]
      summary: List the rules of every asset, and every account's overrides
      x-role: operator
      parameters:
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/From'}
        - {$ref: '#/components/parameters/To'}
      responses:
        '200': {$ref: '#/components/responses/WithdrawalRulesList'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/assets/{asset}/withdrawal-rules:
    get:
      operationId: getWithdrawalRules
      x-scope: read
      tags: [Withdrawals]
      summary: Read an asset's withdrawal rules
      parameters:
        - {name: asset, in: path, required: true, schema: {type: string}}
      responses:
        '200': {$ref: '#/components/responses/WithdrawalRules'}
        default: {$ref: '#/components/responses/Problem'}
    put:
      operationId: setWithdrawalRules
      x-scope: manage
      x-two-admins: waits
      tags: [Withdrawals]
      summary: Replace an asset's withdrawal rules
      description: A field that is left out is unset.
      x-role: admin
      parameters:
        - {name: asset, in: path, required: true, schema: {type: string}}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      requestBody:
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              properties:
                minimum: {oneOf: [{$ref: '#/components/schemas/Amount'}, {type: 'null'}]}
                fee: {oneOf: [{$ref: '#/components/schemas/Amount'}, {type: 'null'}]}
                review_above: {oneOf: [{$ref: '#/components/schemas/Amount'}, {type: 'null'}]}
                daily_limit: {oneOf: [{$ref: '#/components/schemas/Amount'}, {type: 'null'}]}
                gateway_daily_limit: {oneOf: [{$ref: '#/components/schemas/Amount'}, {type: 'null'}]}
                x402_fee_budget: {oneOf: [{$ref: '#/components/schemas/Amount'}, {type: 'null'}]}
      responses:
        '200': {$ref: '#/components/responses/WithdrawalRules'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/assets/{asset}/withdrawal-rules/{account}:
    get:
      operationId: getAccountWithdrawalRules
      x-scope: read
      tags: [Withdrawals]
      summary: Read the rules that apply to an account, and what it has used
      parameters:
        - {name: asset, in: path, required: true, schema: {type: string}}
        - {name: account, in: path, required: true, schema: {type: string}}
      responses:
        '200': {$ref: '#/components/responses/AccountWithdrawalRules'}
        default: {$ref: '#/components/responses/Problem'}
    put:
      operationId: setAccountWithdrawalRules
      x-scope: manage
      x-two-admins: waits
      tags: [Withdrawals]
      summary: Replace an account's overrides
      description: A field that is left out takes the asset's value.
      x-role: admin
      parameters:
        - {name: asset, in: path, required: true, schema: {type: string}}
        - {name: account, in: path, required: true, schema: {type: string}}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      requestBody:
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              properties:
                minimum: {oneOf: [{$ref: '#/components/schemas/Amount'}, {type: 'null'}]}
                fee: {oneOf: [{$ref: '#/components/schemas/Amount'}, {type: 'null'}]}
                review_above: {oneOf: [{$ref: '#/components/schemas/Amount'}, {type: 'null'}]}
                daily_limit: {oneOf: [{$ref: '#/components/schemas/Amount'}, {type: 'null'}]}
                x402_fee_budget: {oneOf: [{$ref: '#/components/schemas/Amount'}, {type: 'null'}]}
      responses:
        '200': {$ref: '#/components/responses/WithdrawalRules'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/accounts/{id}/saved-destinations:
    get:
      operationId: getSavedDestinations
      x-scope: read
      tags: [Withdrawals]
      summary: Read an account's saved destinations
      parameters:
        - {$ref: '#/components/parameters/Id'}
      responses:
        '200': {$ref: '#/components/responses/SavedDestinations'}
        default: {$ref: '#/components/responses/Problem'}
    put:
      operationId: restrictDestinations
      x-scope: manage
      x-two-admins: waits
      tags: [Withdrawals]
      summary: Limit your account to its saved destinations, or start to lift that limit
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      requestBody:
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              required: [restricted]
              properties:
                restricted: {type: boolean}
                delay_seconds: {type: integer, minimum: 60, maximum: 604800}
      responses:
        '200': {$ref: '#/components/responses/SavedDestinations'}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: saveDestination
      x-scope: manage
      x-two-admins: waits
      tags: [Withdrawals]
      summary: Save a destination
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      requestBody:
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              required: [destination]
              properties:
                destination: {type: string, description: 'An account id, or a G or M address.'}
                memo: {type: string}
                memo_type: {$ref: '#/components/schemas/MemoType'}
                name: {type: string, maxLength: 100}
      responses:
        '201': {$ref: '#/components/responses/SavedDestinations'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/accounts/{id}/saved-destinations/{destination}:
    delete:
      operationId: removeSavedDestination
      x-scope: manage
      x-two-admins: waits
      tags: [Withdrawals]
      summary: Remove a saved destination
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {name: destination, in: path, required: true, schema: {type: string}}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      responses:
        '200': {$ref: '#/components/responses/SavedDestinations'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/withdrawals/{id}/resolve:
    post:
      operationId: resolveWithdrawal
      x-scope: spend
      x-two-admins: waits
      tags: [Withdrawals]
      summary: Decide a withdrawal that needs review
      description: >-
        Look its `tx_hash` up in a full history first. `not_paid` gives the money back, so a wrong answer pays twice.
      x-role: operator
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [outcome]
              additionalProperties: false
              properties:
                outcome: {type: string, enum: [paid, not_paid]}
                tx_hash: {type: string, description: 'The transaction that paid it, if that is not its own `tx_hash`.'}
      responses:
        '200': {$ref: '#/components/responses/Withdrawal'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/payouts/hold:
    get:
      operationId: getPayoutHold
      x-scope: read
      tags: [Withdrawals]
      summary: See whether payouts are held after a restored backup
      x-role: operator
      responses:
        '200': {$ref: '#/components/responses/PayoutHold'}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: releasePayoutHold
      x-scope: spend
      x-two-admins: waits
      tags: [Withdrawals]
      summary: Let payouts be signed again
      x-role: admin
      responses:
        '200': {$ref: '#/components/responses/PayoutHold'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/payouts/hold/withdrawals:
    post:
      operationId: recordForgottenPayout
      x-scope: spend
      x-two-admins: waits
      tags: [Withdrawals]
      summary: 'While payouts are held, book a withdrawal that only the chain remembers'
      x-role: admin
      parameters:
        - {$ref: '#/components/parameters/IdempotencyKey'}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [account, asset, amount, destination, tx_hash]
              additionalProperties: false
              properties:
                account: {$ref: '#/components/schemas/Party'}
                asset: {$ref: '#/components/schemas/AssetName'}
                amount: {$ref: '#/components/schemas/Amount'}
                destination: {$ref: '#/components/schemas/Address'}
                tx_hash: {type: string}
      responses:
        '201': {$ref: '#/components/responses/Withdrawal'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/streams:
    get:
      operationId: listStreams
      x-scope: read
      tags: [Streams]
      summary: List streams paid or received
      parameters:
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/From'}
        - {$ref: '#/components/parameters/To'}
        - {$ref: '#/components/parameters/MetadataFilter'}
        - {$ref: '#/components/parameters/Account'}
        - {$ref: '#/components/parameters/Asset'}
        - {name: status, in: query, schema: {type: string, enum: [active, paused, dry, closed]}}
        - {name: payer, in: query, schema: {type: string}}
        - {name: recipient, in: query, schema: {type: string}}
      responses:
        '200': {$ref: '#/components/responses/StreamList'}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: createStream
      x-scope: spend
      x-two-admins: waits
      tags: [Streams]
      summary: Open a stream
      description: >-
        Give one of `rate_per_ledger`, `rate` and `total`.
      parameters:
        - {$ref: '#/components/parameters/IdempotencyKey'}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [recipient, asset, deposit]
              additionalProperties: false
              properties:
                recipient: {$ref: '#/components/schemas/Party'}
                asset: {$ref: '#/components/schemas/AssetName'}
                rate_per_ledger: {$ref: '#/components/schemas/Amount'}
                rate: {$ref: '#/components/schemas/HumanRate'}
                clock: {type: string, enum: [ledger, time], description: 'By default `ledger`, or `time` if a date or `total` is given.'}
                total: {$ref: '#/components/schemas/Amount', description: 'What it pays from its start to `ends_at`, in place of a rate.'}
                starts_at: {type: string, format: date-time, description: By default the current ledger's close time. A past time accrues at once.}
                cliff_at: {type: string, format: date-time, description: Nothing can be claimed before it.}
                ends_at: {type: string, format: date-time}
                description: {type: string, maxLength: 500}
                deposit: {$ref: '#/components/schemas/Amount'}
                on_dry: {type: string, enum: [accrue, stop]}
                low_funds_ledgers: {type: integer, minimum: 1, maximum: 100000000, description: 'How long before running dry to raise `stream.low_funds`.'}
                auto_claim: {$ref: '#/components/schemas/AutoClaimRequest'}
                metadata: {$ref: '#/components/schemas/Metadata'}
      responses:
        '201': {$ref: '#/components/responses/Stream'}
        '202': {$ref: '#/components/responses/AwaitingApproval'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/streams/{id}:
    get:
      operationId: getStream
      x-scope: read
      tags: [Streams]
      summary: Read a stream at the current ledger
      parameters:
        - {$ref: '#/components/parameters/Id'}
      responses:
        '200': {$ref: '#/components/responses/Stream'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/streams/{id}/history:
    get:
      operationId: getStreamHistory
      x-scope: read
      tags: [Streams]
      summary: Read a stream's past states
      description: >-
        The stream after each of its last 200 events, and after up to 201 more that are spread over its whole life.
        Oldest first, with `metadata` empty.
      parameters:
        - {$ref: '#/components/parameters/Id'}
      responses:
        '200':
          description: The states
          content:
            application/json:
              schema:
                type: object
                required: [data]
                properties:
                  data: {type: array, items: {$ref: '#/components/schemas/Stream'}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/streams/{id}/claim:
    post:
      operationId: claimStream
      x-scope: spend
      x-two-admins: waits
      tags: [Streams]
      summary: Take what has accrued (recipient)
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      requestBody:
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              properties:
                withdraw: {type: boolean, description: Also withdraw it to your address.}
                max_fee: {$ref: '#/components/schemas/MaxFee'}
      responses:
        '200': {$ref: '#/components/responses/Stream'}
        '202': {$ref: '#/components/responses/AwaitingApproval'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/streams/{id}/top-up:
    post:
      operationId: topUpStream
      x-scope: spend
      x-two-admins: waits
      tags: [Streams]
      summary: Add to the deposit (payer)
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [amount]
              additionalProperties: false
              properties:
                amount: {$ref: '#/components/schemas/Amount'}
      responses:
        '200': {$ref: '#/components/responses/Stream'}
        '202': {$ref: '#/components/responses/AwaitingApproval'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/streams/{id}/pause:
    post:
      operationId: pauseStream
      x-scope: spend
      x-two-admins: restricts
      tags: [Streams]
      summary: Stop accrual (payer or admin)
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      requestBody:
        content:
          application/json: {schema: {$ref: '#/components/schemas/StreamStop'}}
      responses:
        '200': {$ref: '#/components/responses/Stream'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/streams/{id}/resume:
    post:
      operationId: resumeStream
      x-scope: spend
      x-two-admins: waits
      tags: [Streams]
      summary: Restart accrual (payer, or an admin after an admin paused it)
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      responses:
        '200': {$ref: '#/components/responses/Stream'}
        '202': {$ref: '#/components/responses/AwaitingApproval'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/streams/{id}/rate:
    post:
      operationId: changeStreamRate
      x-scope: spend
      x-two-admins: waits
      tags: [Streams]
      summary: Change the rate from this ledger on (payer)
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      requestBody:
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              properties:
                rate_per_ledger: {$ref: '#/components/schemas/Amount'}
                rate: {$ref: '#/components/schemas/HumanRate'}
      responses:
        '200': {$ref: '#/components/responses/Stream'}
        '202': {$ref: '#/components/responses/AwaitingApproval'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/streams/{id}/close:
    post:
      operationId: closeStream
      x-scope: spend
      x-two-admins: waits
      tags: [Streams]
      summary: Pay the recipient what has accrued and refund the rest (payer or admin)
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      requestBody:
        content:
          application/json: {schema: {$ref: '#/components/schemas/StreamStop'}}
      responses:
        '200': {$ref: '#/components/responses/Stream'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/streams/{id}/auto-claim:
    put:
      operationId: setAutoClaim
      x-scope: spend
      x-two-admins: waits
      tags: [Streams]
      summary: Claim automatically (recipient)
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IfMatch'}
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/RecipientAutoClaimRequest'}}
      responses:
        '200': {$ref: '#/components/responses/Stream'}
        '202': {$ref: '#/components/responses/AwaitingApproval'}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: stopAutoClaim
      x-scope: spend
      x-two-admins: waits
      tags: [Streams]
      summary: Stop claiming automatically (recipient)
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IfMatch'}
      responses:
        '200': {$ref: '#/components/responses/Stream'}
        default: {$ref: '#/components/responses/Problem'}
  /sandbox:
    get:
      operationId: getSandbox
      x-scope: none
      tags: [Sandbox]
      summary: Describe the stand-in network
      security: []
      x-sandbox: true
      responses:
        '200': {$ref: '#/components/responses/Sandbox'}
        default: {$ref: '#/components/responses/Problem'}
  /sandbox/rpc:
    post:
      operationId: sandboxRpc
      x-scope: none
      tags: [Sandbox]
      summary: Stellar RPC
      security: []
      x-sandbox: true
      x-max-body-bytes: 524288
      requestBody:
        required: true
        content:
          application/json: {schema: {type: object}}
      responses:
        '200': {description: A JSON-RPC answer, content: {application/json: {schema: {type: object}}}}
        default: {$ref: '#/components/responses/Problem'}
  /sandbox/fund:
    post:
      operationId: sandboxFund
      x-scope: none
      tags: [Sandbox]
      summary: Pay an address from the faucet in the next ledger
      security: []
      x-sandbox: true
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [address, asset, amount]
              additionalProperties: false
              properties:
                address: {$ref: '#/components/schemas/Address'}
                asset: {$ref: '#/components/schemas/AssetName'}
                amount: {$ref: '#/components/schemas/Amount'}
      responses:
        '200': {$ref: '#/components/responses/Funding'}
        default: {$ref: '#/components/responses/Problem'}
  /sandbox/ledgers:
    post:
      operationId: sandboxCloseLedgers
      x-scope: none
      tags: [Sandbox]
      summary: 'Close ledgers, and answer once the gateway has applied them'
      security: []
      x-sandbox: true
      requestBody:
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              properties:
                count: {type: integer, minimum: 1, maximum: 1000000}
                seconds: {type: integer, minimum: 1, description: Between one close and the next; 1 by default.}
      responses:
        '200': {$ref: '#/components/responses/ClosedLedgers'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/webhook-endpoints:
    get:
      operationId: listWebhookEndpoints
      x-scope: manage
      tags: [Webhooks]
      summary: List endpoints
      parameters:
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/From'}
        - {$ref: '#/components/parameters/To'}
        - {name: account, in: query, schema: {type: string}, description: 'For an admin, who otherwise sees all.'}
      responses:
        '200': {$ref: '#/components/responses/WebhookEndpointList'}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: createWebhookEndpoint
      x-scope: manage
      x-two-admins: waits
      x-secret: true
      tags: [Webhooks]
      summary: Add an endpoint
      description: >-
        The answer holds the signing secret, which is not shown again.
      parameters:
        - {$ref: '#/components/parameters/IdempotencyKey'}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [url]
              additionalProperties: false
              properties:
                url: {type: string, maxLength: 2000, description: An http or https URL.}
                event_types: {type: array, minItems: 1, maxItems: 100, items: {type: string}, description: 'Such as `stream.claimed`, `payment.*` or `*`, which is the default.'}
                description: {type: [string, 'null'], maxLength: 200}
                all_accounts: {type: boolean, description: 'For an admin: the events of every account.'}
                headers: {type: [object, 'null'], maxProperties: 10, additionalProperties: {type: string, maxLength: 4096}, description: 'Sent with every request, stored encrypted and never shown. They replace all earlier ones, and null removes them.'}
      responses:
        '201': {$ref: '#/components/responses/WebhookEndpoint'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/webhook-endpoints/{id}:
    get:
      operationId: getWebhookEndpoint
      x-scope: manage
      tags: [Webhooks]
      summary: Read an endpoint
      parameters:
        - {$ref: '#/components/parameters/Id'}
      responses:
        '200': {$ref: '#/components/responses/WebhookEndpoint'}
        default: {$ref: '#/components/responses/Problem'}
    patch:
      operationId: updateWebhookEndpoint
      x-scope: manage
      x-two-admins: waits
      tags: [Webhooks]
      summary: Change an endpoint's URL, filter or headers
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IfMatch'}
      requestBody:
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              properties:
                url: {type: string, maxLength: 2000, description: An http or https URL.}
                event_types: {type: array, minItems: 1, maxItems: 100, items: {type: string}, description: 'Such as `stream.claimed`, `payment.*` or `*`, which is the default.'}
                description: {type: [string, 'null'], maxLength: 200}
                all_accounts: {type: boolean, description: 'For an admin: the events of every account.'}
                headers: {type: [object, 'null'], maxProperties: 10, additionalProperties: {type: string, maxLength: 4096}, description: 'Sent with every request, stored encrypted and never shown. They replace all earlier ones, and null removes them.'}
      responses:
        '200': {$ref: '#/components/responses/WebhookEndpoint'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: deleteWebhookEndpoint
      x-scope: manage
      x-two-admins: waits
      tags: [Webhooks]
      summary: Delete an endpoint
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IfMatch'}
      responses:
        '200': {$ref: '#/components/responses/WebhookEndpoint'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/webhook-endpoints/{id}/pause:
    post:
      operationId: pauseWebhookEndpoint
      x-scope: manage
      x-two-admins: waits
      tags: [Webhooks]
      summary: Hold deliveries back
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      responses:
        '200': {$ref: '#/components/responses/WebhookEndpoint'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/webhook-endpoints/{id}/resume:
    post:
      operationId: resumeWebhookEndpoint
      x-scope: manage
      x-two-admins: waits
      tags: [Webhooks]
      summary: Make a paused or disabled endpoint active
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      responses:
        '200': {$ref: '#/components/responses/WebhookEndpoint'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/webhook-endpoints/{id}/rotate-secret:
    post:
      operationId: rotateWebhookSecret
      x-scope: manage
      x-two-admins: waits
      x-secret: true
      tags: [Webhooks]
      summary: Replace the signing secret
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      requestBody:
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              properties:
                overlap_seconds: {type: integer, minimum: 0, maximum: 86400, default: 86400, description: How long the old secret also signs.}
      responses:
        '200': {$ref: '#/components/responses/WebhookEndpoint'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/webhook-endpoints/{id}/test:
    post:
      operationId: testWebhookEndpoint
      x-scope: manage
      x-two-admins: waits
      tags: [Webhooks]
      summary: Send a test event to this endpoint alone
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      responses:
        '200': {$ref: '#/components/responses/WebhookEndpoint'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/webhook-endpoints/{id}/replay:
    post:
      operationId: replayWebhookFailures
      x-scope: manage
      x-two-admins: waits
      tags: [Webhooks]
      summary: Send again every delivery that failed since a time
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [since]
              additionalProperties: false
              properties:
                since: {type: string, format: date-time}
      responses:
        '200': {$ref: '#/components/responses/WebhookEndpoint'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/webhook-endpoints/{id}/deliveries:
    get:
      operationId: listWebhookDeliveries
      x-scope: manage
      tags: [Webhooks]
      summary: List an endpoint's deliveries
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/From'}
        - {$ref: '#/components/parameters/To'}
        - {name: status, in: query, schema: {type: string, enum: [pending, succeeded, failed]}}
      responses:
        '200': {$ref: '#/components/responses/WebhookDeliveryList'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/webhook-endpoints/{id}/deliveries/{delivery_id}:
    get:
      operationId: getWebhookDelivery
      x-scope: manage
      tags: [Webhooks]
      summary: Read a delivery
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/DeliveryId'}
      responses:
        '200': {$ref: '#/components/responses/WebhookDelivery'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/webhook-endpoints/{id}/deliveries/{delivery_id}/replay:
    post:
      operationId: replayWebhookDelivery
      x-scope: manage
      x-two-admins: waits
      tags: [Webhooks]
      summary: Send a delivery again
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/DeliveryId'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      responses:
        '200': {$ref: '#/components/responses/WebhookDelivery'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/webhook-endpoints/{id}/attempts:
    get:
      operationId: listWebhookAttempts
      x-scope: manage
      tags: [Webhooks]
      summary: List an endpoint's attempts
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/From'}
        - {$ref: '#/components/parameters/To'}
        - {name: delivery, in: query, schema: {type: string}}
      responses:
        '200': {$ref: '#/components/responses/WebhookAttemptList'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/live:
    get:
      operationId: openLiveSocket
      x-scope: none
      tags: [Events]
      summary: Watch streams, balances and events over a WebSocket
      description: >-
        The first message is `{"type":"auth","token":"…"}`, with an API key or a SEP-10 token. Then
        `{"type":"subscribe","topic":"…"}` takes `stream:` and a stream's id, `balances`, or `events` with an optional
        cursor in `after`. `docs/live.md` has every message and close code.
      security: []
      responses:
        '101': {description: The connection is now a WebSocket}
        default: {$ref: '#/components/responses/Problem'}
  /v1/remittances:
    get:
      operationId: listRemittances
      x-scope: read
      tags: [Remittances]
      summary: List remittances sent or to be paid out
      parameters:
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/From'}
        - {$ref: '#/components/parameters/To'}
        - {$ref: '#/components/parameters/MetadataFilter'}
        - {$ref: '#/components/parameters/Account'}
        - {$ref: '#/components/parameters/Asset'}
        - {name: status, in: query, schema: {$ref: '#/components/schemas/RemittanceStatus'}}
        - {name: sender, in: query, schema: {type: string}}
        - {name: agent, in: query, schema: {type: string}}
        - {name: disputed, in: query, schema: {type: boolean}}
        - {name: overdue, in: query, schema: {type: boolean}}
        - {name: needs_review, in: query, schema: {type: boolean}}
        - {name: declined, in: query, schema: {type: boolean}}
        - {name: locked, in: query, schema: {type: boolean}}
        - {name: agent_removed, in: query, schema: {type: boolean}}
        - {name: complaint_open, in: query, schema: {type: boolean}}
        - {name: blocked, in: query, schema: {type: boolean}, description: 'Whether it has a `blocked_reason`.'}
        - {name: q, in: query, schema: {type: string, maxLength: 200}, description: 'Words to find in the beneficiary, the amounts or the id. One request searches 2,000 remittances, so a short page can have a `next_cursor`.'}
        - {name: order, in: query, schema: {type: string, enum: [newest, oldest], default: newest}}
      responses:
        '200': {$ref: '#/components/responses/RemittanceList'}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: createRemittance
      x-scope: spend
      x-two-admins: waits
      tags: [Remittances]
      summary: Lock money in escrow for an agent to pay out
      parameters:
        - {$ref: '#/components/parameters/IdempotencyKey'}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/RemittanceRequest'}
      responses:
        '201': {$ref: '#/components/responses/Remittance'}
        '202': {$ref: '#/components/responses/AwaitingApproval'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/remittances/batch:
    post:
      operationId: createRemittanceBatch
      x-scope: spend
      x-two-admins: waits
      tags: [Remittances]
      summary: 'Create up to 100 remittances, all or none'
      x-max-body-bytes: 1048576
      parameters:
        - {$ref: '#/components/parameters/IdempotencyKey'}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [remittances]
              additionalProperties: false
              properties:
                remittances: {type: array, minItems: 1, maxItems: 100, items: {$ref: '#/components/schemas/RemittanceRequest'}}
      responses:
        '201': {$ref: '#/components/responses/RemittanceBatch'}
        '202': {$ref: '#/components/responses/AwaitingApproval'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/remittances/quote:
    get:
      operationId: quoteRemittance
      x-scope: read
      tags: [Remittances]
      summary: See how an amount would divide at the present fees
      parameters:
        - {name: asset, in: query, required: true, schema: {$ref: '#/components/schemas/AssetName'}}
        - {name: amount, in: query, required: true, schema: {$ref: '#/components/schemas/Amount'}}
        - {name: integrator, in: query, schema: {type: string}}
      responses:
        '200': {$ref: '#/components/responses/RemittanceQuote'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/remittances/stats:
    get:
      operationId: getRemittanceStats
      x-scope: read
      tags: [Remittances]
      summary: Count remittances and sum the completed ones
      parameters:
        - {$ref: '#/components/parameters/Account'}
        - {$ref: '#/components/parameters/From'}
        - {$ref: '#/components/parameters/To'}
        - {name: sender, in: query, schema: {type: string}}
        - {name: agent, in: query, schema: {type: string}}
      responses:
        '200': {$ref: '#/components/responses/RemittanceStats'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/remittances/{id}:
    get:
      operationId: getRemittance
      x-scope: read
      tags: [Remittances]
      summary: Read a remittance and its history
      parameters:
        - {$ref: '#/components/parameters/Id'}
      responses:
        '200': {$ref: '#/components/responses/Remittance'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/remittances/{id}/start:
    post:
      operationId: startRemittance
      x-scope: spend
      x-two-admins: waits
      tags: [Remittances]
      summary: 'Take it up, so that it can no longer be cancelled (agent)'
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      responses:
        '200': {$ref: '#/components/responses/Remittance'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/remittances/{id}/confirm:
    post:
      operationId: confirmRemittance
      x-scope: spend
      x-two-admins: waits
      tags: [Remittances]
      summary: 'Report it paid, and be paid from the escrow (agent)'
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      requestBody:
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              properties:
                proof: {type: string, minLength: 1, maxLength: 500, description: 'The pickup code, if it has a commitment.'}
                bank_reference: {type: string, minLength: 1, maxLength: 200, description: 'The bank''s name for the payout. A settlement needs it.'}
      responses:
        '200': {$ref: '#/components/responses/Remittance'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/remittances/{id}/fail:
    post:
      operationId: failRemittance
      x-scope: spend
      x-two-admins: waits
      tags: [Remittances]
      summary: 'Report that it cannot be paid, and refund it (agent)'
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      requestBody:
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              properties:
                reason: {type: string, minLength: 1, maxLength: 500}
      responses:
        '200': {$ref: '#/components/responses/Remittance'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/remittances/{id}/cancel:
    post:
      operationId: cancelRemittance
      x-scope: spend
      x-two-admins: waits
      tags: [Remittances]
      summary: 'Refund a pending one (sender, or an operator if its agent was removed)'
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      requestBody:
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              properties:
                reason: {type: string, minLength: 1, maxLength: 500}
      responses:
        '200': {$ref: '#/components/responses/Remittance'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/remittances/{id}/dispute:
    post:
      operationId: disputeRemittance
      x-scope: spend
      x-two-admins: waits
      tags: [Remittances]
      summary: Freeze a processing one until an operator decides
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [reason]
              additionalProperties: false
              properties:
                reason: {type: string, minLength: 1, maxLength: 500}
      responses:
        '200': {$ref: '#/components/responses/Remittance'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/remittances/{id}/resolve:
    post:
      operationId: resolveRemittance
      x-scope: spend
      x-two-admins: waits
      tags: [Remittances]
      summary: Decide a disputed or overdue one
      x-role: operator
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [winner]
              additionalProperties: false
              properties:
                winner: {type: string, enum: [sender, agent]}
                reason: {type: string, minLength: 1, maxLength: 500}
      responses:
        '200': {$ref: '#/components/responses/Remittance'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/remittances/{id}/decline:
    post:
      operationId: declineRemittance
      x-scope: spend
      x-two-admins: waits
      tags: [Remittances]
      summary: 'Turn down a pending one, and refund it (agent)'
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      requestBody:
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              properties:
                reason: {type: string, minLength: 1, maxLength: 500}
      responses:
        '200': {$ref: '#/components/responses/Remittance'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/remittances/{id}/pickup-code:
    post:
      operationId: setRemittancePickupCode
      x-scope: spend
      x-two-admins: waits
      tags: [Remittances]
      summary: Unlock it with a new pickup code (sender)
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [proof_commitment]
              additionalProperties: false
              properties:
                proof_commitment: {type: string, pattern: '^[0-9a-fA-F]{64}$', description: 'The SHA-256 of the new code.'}
      responses:
        '200': {$ref: '#/components/responses/Remittance'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/remittances/{id}/proof:
    post:
      operationId: presentRemittanceProof
      x-scope: spend
      x-two-admins: waits
      tags: [Remittances]
      summary: Present the pickup code as evidence in a dispute (agent)
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [proof]
              additionalProperties: false
              properties:
                proof: {type: string, minLength: 1, maxLength: 500}
      responses:
        '200': {$ref: '#/components/responses/Remittance'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/remittances/{id}/statements:
    post:
      operationId: addRemittanceStatement
      x-scope: spend
      x-two-admins: waits
      tags: [Remittances]
      summary: Add a statement for the operator (sender or agent)
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [text]
              additionalProperties: false
              properties:
                text: {type: string, minLength: 1, maxLength: 500}
      responses:
        '200': {$ref: '#/components/responses/Remittance'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/remittances/{id}/concede:
    post:
      operationId: concedeRemittance
      x-scope: spend
      x-two-admins: waits
      tags: [Remittances]
      summary: End a dispute in the other party's favour (sender or agent)
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      requestBody:
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              properties:
                reason: {type: string, minLength: 1, maxLength: 500}
      responses:
        '200': {$ref: '#/components/responses/Remittance'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/remittances/{id}/complaint:
    post:
      operationId: fileRemittanceComplaint
      x-scope: spend
      x-two-admins: waits
      tags: [Remittances]
      summary: Complain about a completed one (sender)
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [reason]
              additionalProperties: false
              properties:
                reason: {type: string, minLength: 1, maxLength: 500}
      responses:
        '200': {$ref: '#/components/responses/Remittance'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/remittances/{id}/complaint/close:
    post:
      operationId: closeRemittanceComplaint
      x-scope: spend
      x-two-admins: waits
      tags: [Remittances]
      summary: Close the open complaint with an answer
      x-role: operator
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [answer]
              additionalProperties: false
              properties:
                answer: {type: string, minLength: 1, maxLength: 500}
      responses:
        '200': {$ref: '#/components/responses/Remittance'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/agents:
    get:
      operationId: listAgents
      x-scope: read
      tags: [Remittances]
      summary: List the registered agents
      parameters:
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/From'}
        - {$ref: '#/components/parameters/To'}
      responses:
        '200': {$ref: '#/components/responses/AgentList'}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: registerAgent
      x-scope: manage
      x-two-admins: waits
      tags: [Remittances]
      summary: Register an agent
      x-role: admin
      parameters:
        - {$ref: '#/components/parameters/IdempotencyKey'}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [account]
              additionalProperties: false
              properties:
                account: {$ref: '#/components/schemas/Party'}
                commission_bps: {type: integer, minimum: 0, maximum: 10000, description: 'Its share of the platform''s fee. By default what it had before, or 0.'}
      responses:
        '201': {$ref: '#/components/responses/Agent'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/agents/{id}:
    get:
      operationId: getAgent
      x-scope: read
      tags: [Remittances]
      summary: Read an agent and its record
      parameters:
        - {$ref: '#/components/parameters/Id'}
      responses:
        '200': {$ref: '#/components/responses/Agent'}
        default: {$ref: '#/components/responses/Problem'}
    patch:
      operationId: updateAgent
      x-scope: manage
      x-two-admins: waits
      tags: [Remittances]
      summary: Change an agent's commission on new remittances
      x-role: admin
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IfMatch'}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [commission_bps]
              additionalProperties: false
              properties:
                commission_bps: {type: integer, minimum: 0, maximum: 10000, description: 'Its share of the platform''s fee.'}
      responses:
        '200': {$ref: '#/components/responses/Agent'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: removeAgent
      x-scope: manage
      x-two-admins: waits
      tags: [Remittances]
      summary: Remove an agent from new remittances
      x-role: admin
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IfMatch'}
      responses:
        '200': {$ref: '#/components/responses/Agent'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/integrators:
    get:
      operationId: listIntegrators
      x-scope: read
      tags: [Remittances]
      summary: List the registered integrators
      parameters:
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/From'}
        - {$ref: '#/components/parameters/To'}
      responses:
        '200': {$ref: '#/components/responses/IntegratorList'}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: registerIntegrator
      x-scope: manage
      x-two-admins: waits
      tags: [Remittances]
      summary: 'Register an integrator, or change its fee'
      x-role: admin
      parameters:
        - {$ref: '#/components/parameters/IdempotencyKey'}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [account, fee_bps]
              additionalProperties: false
              properties:
                account: {$ref: '#/components/schemas/Party'}
                fee_bps: {type: integer, minimum: 0, maximum: 10000}
      responses:
        '201': {$ref: '#/components/responses/Integrator'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/integrators/{id}:
    get:
      operationId: getIntegrator
      x-scope: read
      tags: [Remittances]
      summary: Read an integrator
      parameters:
        - {$ref: '#/components/parameters/Id'}
      responses:
        '200': {$ref: '#/components/responses/Integrator'}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: removeIntegrator
      x-scope: manage
      x-two-admins: waits
      tags: [Remittances]
      summary: Remove an integrator from new remittances
      x-role: admin
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IfMatch'}
      responses:
        '200': {$ref: '#/components/responses/Integrator'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/limits:
    get:
      operationId: listLimits
      x-scope: read
      tags: [Remittances]
      summary: 'List the daily limits, with what you have left of each'
      parameters:
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/From'}
        - {$ref: '#/components/parameters/To'}
        - {name: account, in: query, schema: {type: string}, description: 'For staff: whose use to show.'}
      responses:
        '200': {$ref: '#/components/responses/AllowanceList'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/limits/{currency}/{country}:
    get:
      operationId: listCorridorLimits
      x-scope: read
      tags: [Remittances]
      summary: 'List one corridor''s limits, with what you have left of each'
      parameters:
        - {name: currency, in: path, required: true, schema: {type: string}}
        - {name: country, in: path, required: true, schema: {type: string}}
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/From'}
        - {$ref: '#/components/parameters/To'}
        - {name: account, in: query, schema: {type: string}, description: 'For staff: whose use to show.'}
      responses:
        '200': {$ref: '#/components/responses/AllowanceList'}
        default: {$ref: '#/components/responses/Problem'}
    put:
      operationId: setLimit
      x-scope: manage
      x-two-admins: waits
      tags: [Remittances]
      summary: Set how much of an asset each sender may send there in 24 hours
      x-role: admin
      parameters:
        - {name: currency, in: path, required: true, schema: {type: string}}
        - {name: country, in: path, required: true, schema: {type: string}}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [asset, daily_limit]
              additionalProperties: false
              properties:
                asset: {$ref: '#/components/schemas/AssetName'}
                daily_limit: {$ref: '#/components/schemas/Amount'}
                replaces:
                  type: object
                  description: A limit to remove in the same commit.
                  required: [currency, country, asset]
                  additionalProperties: false
                  properties:
                    currency: {type: string}
                    country: {type: string}
                    asset: {$ref: '#/components/schemas/AssetName'}
      responses:
        '200': {$ref: '#/components/responses/DailyLimit'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: removeLimit
      x-scope: manage
      x-two-admins: waits
      tags: [Remittances]
      summary: Remove a daily limit
      x-role: admin
      parameters:
        - {name: currency, in: path, required: true, schema: {type: string}}
        - {name: country, in: path, required: true, schema: {type: string}}
        - {name: asset, in: query, required: true, schema: {$ref: '#/components/schemas/AssetName'}}
      responses:
        '200': {$ref: '#/components/responses/DailyLimit'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/fees:
    get:
      operationId: getFees
      x-scope: read
      tags: [Fees]
      summary: 'Read the platform''s fees'
      x-role: admin
      responses:
        '200': {$ref: '#/components/responses/Fees'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/fees/withdraw:
    post:
      operationId: withdrawFees
      x-scope: spend
      x-two-admins: waits
      tags: [Fees]
      summary: 'Withdraw the platform''s fees'
      description: >-
        With no `amount`, all of the fees in the asset.
      x-role: admin
      parameters:
        - {$ref: '#/components/parameters/IdempotencyKey'}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [asset, destination]
              additionalProperties: false
              properties:
                asset: {$ref: '#/components/schemas/AssetName'}
                destination: {$ref: '#/components/schemas/Address'}
                amount: {$ref: '#/components/schemas/Amount'}
                memo: {type: string}
                memo_type: {$ref: '#/components/schemas/MemoType'}
      responses:
        '201': {$ref: '#/components/responses/Withdrawal'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/assets/{asset}/verification:
    get:
      operationId: getAssetVerification
      x-scope: read
      tags: [Assets]
      summary: 'Read an asset''s last check'
      parameters:
        - {name: asset, in: path, required: true, schema: {type: string}}
      responses:
        '200': {$ref: '#/components/responses/AssetVerification'}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: verifyAsset
      x-scope: manage
      x-two-admins: waits
      tags: [Assets]
      summary: Check an asset against its issuer and home domain
      description: >-
        An asset of this gateway is from then on rechecked on a schedule. Any other `CODE:ISSUER` is checked once.
      x-role: admin
      parameters:
        - {name: asset, in: path, required: true, schema: {type: string}}
        - {$ref: '#/components/parameters/IdempotencyKey'}
      responses:
        '200': {$ref: '#/components/responses/AssetVerification'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/assets/{asset}/reports:
    get:
      operationId: listAssetReports
      x-scope: read
      tags: [Assets]
      summary: 'List members'' reports of an asset'
      x-role: operator
      parameters:
        - {name: asset, in: path, required: true, schema: {type: string}}
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/From'}
        - {$ref: '#/components/parameters/To'}
      responses:
        '200': {$ref: '#/components/responses/AssetReportList'}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: reportAsset
      x-scope: manage
      x-two-admins: waits
      tags: [Assets]
      summary: Report an asset to the operator
      parameters:
        - {name: asset, in: path, required: true, schema: {type: string}}
        - {$ref: '#/components/parameters/IdempotencyKey'}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [reason]
              additionalProperties: false
              properties:
                reason: {type: string, minLength: 1, maxLength: 500}
      responses:
        '201': {$ref: '#/components/responses/AssetReport'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/payments:
    get:
      operationId: listPayments
      x-scope: bill
      tags: [Payments]
      summary: List and search payments
      parameters:
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/From'}
        - {$ref: '#/components/parameters/To'}
        - {$ref: '#/components/parameters/Account'}
        - {$ref: '#/components/parameters/Asset'}
        - {name: status, in: query, schema: {$ref: '#/components/schemas/PaymentStatus'}}
        - {name: exception, in: query, schema: {type: string, enum: [any, underpaid, overpaid, late, wrong_asset]}}
        - {name: reference, in: query, schema: {type: string}}
        - {name: customer, in: query, schema: {type: string}, description: 'A customer''s id or email.'}
        - {$ref: '#/components/parameters/MetadataFilter'}
        - {name: q, in: query, schema: {type: string}, description: 'Whole words, all of which are in the description, reference or customer.'}
        - {name: payment_link, in: query, schema: {type: string}}
      responses:
        '200': {$ref: '#/components/responses/PaymentList'}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: createPayment
      x-scope: bill
      x-field-scopes: {splits: [spend]}
      x-two-admins: waits
      tags: [Payments]
      summary: Create a charge
      parameters:
        - {$ref: '#/components/parameters/IdempotencyKey'}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [asset, amount]
              additionalProperties: false
              properties:
                asset: {$ref: '#/components/schemas/AssetName'}
                amount: {$ref: '#/components/schemas/Amount'}
                expires_in_seconds: {type: integer, minimum: 1, maximum: 31536000, default: 1800}
                reference: {type: string, maxLength: 200, description: 'Your own name for the order.'}
                customer: {$ref: '#/components/schemas/Customer'}
                description: {type: string, maxLength: 500, description: 'Shown to the customer.'}
                metadata: {$ref: '#/components/schemas/Metadata'}
                return_url: {type: string, maxLength: 2000, description: 'An http or https page that the checkout links back to.'}
                splits: {$ref: '#/components/schemas/Splits'}
                max_fee: {$ref: '#/components/schemas/MaxFee'}
      responses:
        '201': {$ref: '#/components/responses/Payment'}
        '202': {$ref: '#/components/responses/AwaitingApproval'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/payments/{id}:
    get:
      operationId: getPayment
      x-scope: bill
      tags: [Payments]
      summary: Get a payment
      parameters:
        - {$ref: '#/components/parameters/Id'}
      responses:
        '200': {$ref: '#/components/responses/Payment'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/payments/{id}/statement:
    get:
      operationId: getPaymentStatement
      x-scope: bill
      tags: [Payments]
      summary: Get a payment with what came, what went back and what is kept
      parameters:
        - {$ref: '#/components/parameters/Id'}
      responses:
        '200': {$ref: '#/components/responses/Payment'}
        default: {$ref: '#/components/responses/Problem'}

  /v1/payments/{id}/parts:
    get:
      operationId: listPaymentParts
      x-scope: bill
      tags: [Payments]
      summary: List every sum that reached a payment
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/From'}
        - {$ref: '#/components/parameters/To'}
      responses:
        '200': {$ref: '#/components/responses/PaymentPartList'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/payments/{id}/return-address:
    get:
      operationId: getPaymentReturnAddress
      x-scope: read
      tags: [Payments]
      summary: See where a refund or a return with no destination would go
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {name: held, in: query, description: 'An asset, to ask about a return of the money held in it.', schema: {type: string}}
      responses:
        '200': {$ref: '#/components/responses/ReturnAddress'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/payments/{id}/pay:
    post:
      operationId: payFromBalance
      x-scope: spend
      x-two-admins: waits
      tags: [Payments]
      summary: 'Pay what is due from the caller''s balance'
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      responses:
        '200': {$ref: '#/components/responses/Checkout'}
        '202': {$ref: '#/components/responses/AwaitingApproval'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/payments/{id}/cancel:
    post:
      operationId: cancelPayment
      x-scope: bill
      x-two-admins: waits
      tags: [Payments]
      summary: Cancel an open payment
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      responses:
        '200': {$ref: '#/components/responses/Payment'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/payments/{id}/accept:
    post:
      operationId: acceptPayment
      x-scope: spend
      x-two-admins: waits
      tags: [Payments]
      summary: Accept held money
      description: >-
        Credits it, less the fee and splits, and confirms the payment if it is not yet confirmed.
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      requestBody:
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              properties:
                asset: {$ref: '#/components/schemas/AssetName', description: 'By default the held money that `exception` is about.'}
                max_fee: {$ref: '#/components/schemas/MaxFee'}
      responses:
        '200': {$ref: '#/components/responses/Payment'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/payments/{id}/return:
    post:
      operationId: returnPayment
      x-scope: spend
      x-two-admins: waits
      tags: [Payments]
      summary: Send held money back with no fee
      description: >-
        Makes a refund of the kind `return`. Returning an open payment's own asset cancels the payment.
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      requestBody:
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              properties:
                asset: {$ref: '#/components/schemas/AssetName', description: 'By default the held money that `exception` is about.'}
                destination: {type: string, description: 'A G or M address, or an account id. By default the sender of more than half the money.'}
                memo: {type: string}
                memo_type: {$ref: '#/components/schemas/MemoType'}
      responses:
        '200': {$ref: '#/components/responses/Payment'}
        '202': {$ref: '#/components/responses/AwaitingApproval'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/accounts/{id}/payment-settings:
    get:
      operationId: getPaymentSettings
      x-scope: read
      tags: [Payments]
      summary: 'Get a merchant''s settings'
      parameters:
        - {$ref: '#/components/parameters/Id'}
      responses:
        '200': {$ref: '#/components/responses/PaymentSettings'}
        default: {$ref: '#/components/responses/Problem'}
    patch:
      operationId: updatePaymentSettings
      x-scope: manage
      x-two-admins: waits
      tags: [Payments]
      summary: 'Change a merchant''s settings'
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IfMatch'}
      requestBody:
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              properties:
                tolerance_bps: {type: integer, minimum: 0, maximum: 1000}
                refunds_need_approval: {type: boolean, description: 'Only an admin can change it.'}
      responses:
        '200': {$ref: '#/components/responses/PaymentSettings'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/payment-links:
    get:
      operationId: listPaymentLinks
      x-scope: bill
      tags: [Payments]
      summary: List payment links
      parameters:
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/From'}
        - {$ref: '#/components/parameters/To'}
        - {$ref: '#/components/parameters/Account'}
      responses:
        '200': {$ref: '#/components/responses/PaymentLinkList'}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: createPaymentLink
      x-scope: bill
      x-field-scopes: {splits: [spend]}
      x-two-admins: waits
      tags: [Payments]
      summary: Create a payment link
      parameters:
        - {$ref: '#/components/parameters/IdempotencyKey'}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [asset]
              additionalProperties: false
              properties:
                asset: {$ref: '#/components/schemas/AssetName'}
                amount: {$ref: '#/components/schemas/Amount', description: 'Leave it out to let the customer choose.'}
                expires_at: {type: string, format: date-time}
                max_uses: {type: integer, minimum: 1, maximum: 1000000000}
                reference: {type: string, maxLength: 200, description: 'Your own name for the order.'}
                description: {type: string, maxLength: 500, description: 'Shown to the customer.'}
                metadata: {$ref: '#/components/schemas/Metadata'}
                return_url: {type: string, maxLength: 2000, description: 'An http or https page that the checkout links back to.'}
                splits: {$ref: '#/components/schemas/Splits'}
      responses:
        '201': {$ref: '#/components/responses/PaymentLink'}
        '202': {$ref: '#/components/responses/AwaitingApproval'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/payment-links/{id}:
    get:
      operationId: getPaymentLink
      x-scope: bill
      tags: [Payments]
      summary: Get a payment link
      parameters:
        - {$ref: '#/components/parameters/Id'}
      responses:
        '200': {$ref: '#/components/responses/PaymentLink'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/payment-links/{id}/deactivate:
    post:
      operationId: deactivatePaymentLink
      x-scope: bill
      x-two-admins: waits
      tags: [Payments]
      summary: Stop a link from opening payments
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      responses:
        '200': {$ref: '#/components/responses/PaymentLink'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/invoices:
    get:
      operationId: listInvoices
      x-scope: bill
      tags: [Payments]
      summary: List invoices
      parameters:
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/From'}
        - {$ref: '#/components/parameters/To'}
        - {$ref: '#/components/parameters/Account'}
        - {name: status, in: query, schema: {$ref: '#/components/schemas/InvoiceStatus'}}
      responses:
        '200': {$ref: '#/components/responses/InvoiceList'}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: createInvoice
      x-scope: bill
      x-field-scopes: {splits: [spend]}
      x-two-admins: waits
      tags: [Payments]
      summary: Create an invoice
      parameters:
        - {$ref: '#/components/parameters/IdempotencyKey'}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [asset, line_items]
              additionalProperties: false
              properties:
                asset: {$ref: '#/components/schemas/AssetName'}
                line_items: {type: array, minItems: 1, maxItems: 100, items: {$ref: '#/components/schemas/LineItemRequest'}}
                due_at: {type: string, format: date-time, description: 'In 30 days by default.'}
                number: {type: string, maxLength: 200, description: 'Also its payment''s `reference`.'}
                note: {type: string, maxLength: 2000}
                customer: {$ref: '#/components/schemas/Customer'}
                description: {type: string, maxLength: 500, description: 'Shown to the customer.'}
                metadata: {$ref: '#/components/schemas/Metadata'}
                return_url: {type: string, maxLength: 2000, description: 'An http or https page that the checkout links back to.'}
                splits: {$ref: '#/components/schemas/Splits'}
                max_fee: {$ref: '#/components/schemas/MaxFee'}
      responses:
        '201': {$ref: '#/components/responses/Invoice'}
        '202': {$ref: '#/components/responses/AwaitingApproval'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/invoices/{id}:
    get:
      operationId: getInvoice
      x-scope: bill
      tags: [Payments]
      summary: Get an invoice
      parameters:
        - {$ref: '#/components/parameters/Id'}
      responses:
        '200': {$ref: '#/components/responses/Invoice'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/invoices/{id}/void:
    post:
      operationId: voidInvoice
      x-scope: bill
      x-two-admins: waits
      tags: [Payments]
      summary: Void an unpaid invoice
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      responses:
        '200': {$ref: '#/components/responses/Invoice'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/payments/{id}/refunds:
    get:
      operationId: listPaymentRefunds
      x-scope: read
      tags: [Refunds]
      summary: 'List a payment''s refunds and returns'
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/From'}
        - {$ref: '#/components/parameters/To'}
        - {name: status, in: query, schema: {$ref: '#/components/schemas/RefundStatus'}}
        - {name: kind, in: query, schema: {$ref: '#/components/schemas/RefundKind'}}
      responses:
        '200': {$ref: '#/components/responses/RefundList'}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: createRefund
      x-scope: spend
      x-two-admins: waits
      tags: [Refunds]
      summary: Request a refund
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [reason]
              additionalProperties: false
              properties:
                amount: {$ref: '#/components/schemas/Amount', description: 'By default all that remains.'}
                reason: {type: string, maxLength: 500}
                destination: {type: string, description: 'A G or M address, or an account id. By default the sender of more than half the money.'}
                memo: {type: string}
                memo_type: {$ref: '#/components/schemas/MemoType'}
                metadata: {$ref: '#/components/schemas/Metadata'}
                max_fee: {$ref: '#/components/schemas/MaxFee'}
      responses:
        '201': {$ref: '#/components/responses/Refund'}
        '202': {$ref: '#/components/responses/AwaitingApproval'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/refunds:
    get:
      operationId: listRefunds
      x-scope: read
      tags: [Refunds]
      summary: List refunds and returns
      parameters:
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/From'}
        - {$ref: '#/components/parameters/To'}
        - {$ref: '#/components/parameters/Account'}
        - {name: status, in: query, schema: {$ref: '#/components/schemas/RefundStatus'}}
        - {name: kind, in: query, schema: {$ref: '#/components/schemas/RefundKind'}}
        - {name: payment, in: query, schema: {type: string}}
      responses:
        '200': {$ref: '#/components/responses/RefundList'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/refunds/{id}:
    get:
      operationId: getRefund
      x-scope: read
      tags: [Refunds]
      summary: Get a refund
      parameters:
        - {$ref: '#/components/parameters/Id'}
      responses:
        '200': {$ref: '#/components/responses/Refund'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/refunds/{id}/process:
    post:
      operationId: processRefund
      x-scope: spend
      x-two-admins: waits
      tags: [Refunds]
      summary: Send a pending refund
      x-role: operator
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      responses:
        '200': {$ref: '#/components/responses/Refund'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/refunds/{id}/reject:
    post:
      operationId: rejectRefund
      x-scope: spend
      x-two-admins: waits
      tags: [Refunds]
      summary: Reject a pending refund
      x-role: operator
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      requestBody:
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              properties:
                reason: {type: string, maxLength: 500}
      responses:
        '200': {$ref: '#/components/responses/Refund'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/refunds/{id}/cancel:
    post:
      operationId: cancelRefund
      x-scope: spend
      x-two-admins: waits
      tags: [Refunds]
      summary: Cancel your own pending refund
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      responses:
        '200': {$ref: '#/components/responses/Refund'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/accounts/{id}/sales:
    get:
      operationId: getSales
      x-scope: read
      tags: [Payments]
      summary: 'Sum an account''s sales, by when they were credited'
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {name: from, in: query, schema: {type: string}, description: 'A time, or a date in `time_zone`. By default the beginning.'}
        - {name: to, in: query, schema: {type: string}, description: 'A time or a date, which is not included. By default now.'}
        - {$ref: '#/components/parameters/Asset'}
        - {name: interval, in: query, schema: {type: string, enum: [hour, day]}, description: 'Divides the period into at most 400 buckets. By default there is one.'}
        - {name: time_zone, in: query, schema: {type: string, default: UTC}, description: 'A name such as `Europe/Madrid`, or an offset.'}
      responses:
        '200':
          description: The sums, for each asset that had a sale or a refund
          content: {application/json: {schema: {$ref: '#/components/schemas/Sales'}}}
        default: {$ref: '#/components/responses/Problem'}

  /v1/accounts/{id}/report:
    get:
      operationId: getReport
      x-scope: read
      tags: [Reports]
      summary: 'Download an account''s reconciliation report'
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/PeriodFrom'}
        - {$ref: '#/components/parameters/PeriodTo'}
        - {$ref: '#/components/parameters/Asset'}
        - {$ref: '#/components/parameters/ReportFormat'}
        - {$ref: '#/components/parameters/ByteOrderMark'}
      responses:
        '200': {$ref: '#/components/responses/Report'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/accounts/{id}/stream-statement:
    get:
      operationId: getStreamStatement
      x-scope: read
      tags: [Reports]
      summary: 'Download what an account''s streams earned, paid and owe'
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/PeriodFrom'}
        - {$ref: '#/components/parameters/PeriodTo'}
        - {$ref: '#/components/parameters/Asset'}
        - {$ref: '#/components/parameters/ReportFormat'}
        - {$ref: '#/components/parameters/ByteOrderMark'}
      responses:
        '200': {$ref: '#/components/responses/StreamStatement'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/entries:
    get:
      operationId: followEntries
      x-scope: read
      tags: [Reports]
      summary: Follow the movements of balances in commit order
      description: >-
        An account reads its own, and staff read those of all accounts. Nothing is skipped, and no page splits an entry.
      parameters:
        - {name: after, in: query, schema: {type: string}, description: 'The `entry` of the last movement read. By default 0, the beginning.'}
        - {$ref: '#/components/parameters/PeriodFrom'}
        - {$ref: '#/components/parameters/PeriodTo'}
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/Account'}
        - {$ref: '#/components/parameters/Asset'}
      responses:
        '200': {$ref: '#/components/responses/AccountEntryList'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/trial-balance:
    get:
      operationId: getTrialBalance
      x-scope: read
      tags: [Reports]
      summary: See what was owed at a time, and to whom
      x-role: operator
      parameters:
        - {name: at, in: query, schema: {type: string}, description: 'A time, or a date in UTC. Entries before it count. By default now.'}
      responses:
        '200': {$ref: '#/components/responses/TrialBalance'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/journal:
    get:
      operationId: getJournal
      x-scope: read
      tags: [Reports]
      summary: Download every entry with its postings
      x-role: operator
      parameters:
        - {$ref: '#/components/parameters/PeriodFrom'}
        - {$ref: '#/components/parameters/PeriodTo'}
        - {name: format, in: query, schema: {type: string, enum: [json, csv, hledger]}, description: 'By default JSON, or CSV for `Accept: text/csv`.'}
        - {$ref: '#/components/parameters/ByteOrderMark'}
      responses:
        '200': {$ref: '#/components/responses/Journal'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/revenue:
    get:
      operationId: getRevenue
      x-scope: read
      tags: [Reports]
      summary: 'See the platform''s fees by kind and day, less its costs'
      x-role: operator
      parameters:
        - {$ref: '#/components/parameters/PeriodFrom'}
        - {$ref: '#/components/parameters/PeriodTo'}
        - {$ref: '#/components/parameters/ReportFormat'}
        - {$ref: '#/components/parameters/ByteOrderMark'}
      responses:
        '200': {$ref: '#/components/responses/Revenue'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/network-fees:
    get:
      operationId: listNetworkFees
      x-scope: read
      tags: [Reports]
      summary: List the network fee of each transaction
      x-role: operator
      parameters:
        - {$ref: '#/components/parameters/PeriodFrom'}
        - {$ref: '#/components/parameters/PeriodTo'}
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
      responses:
        '200': {$ref: '#/components/responses/NetworkFeeList'}
        default: {$ref: '#/components/responses/Problem'}
  /checkout/{id}:
    get:
      operationId: getCheckout
      x-scope: none
      x-page: true
      tags: [Checkout]
      summary: 'A payment''s checkout page'
      security: []
      parameters:
        - {$ref: '#/components/parameters/Id'}
      responses:
        '200': {$ref: '#/components/responses/Page'}
        '404': {$ref: '#/components/responses/Page'}
        default: {$ref: '#/components/responses/Problem'}
  /checkout/{id}/status:
    get:
      operationId: getCheckoutStatus
      x-scope: none
      x-page: true
      tags: [Checkout]
      summary: A payment as its customer sees it
      security: []
      parameters:
        - {$ref: '#/components/parameters/Id'}
      responses:
        '200': {$ref: '#/components/responses/Checkout'}
        default: {$ref: '#/components/responses/Problem'}
  /pay/{id}:
    get:
      operationId: getLinkPage
      x-scope: none
      x-page: true
      tags: [Checkout]
      summary: 'A payment link''s page'
      security: []
      parameters:
        - {$ref: '#/components/parameters/Id'}
      responses:
        '200': {$ref: '#/components/responses/Page'}
        '404': {$ref: '#/components/responses/Page'}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: useLink
      x-scope: none
      x-page: true
      tags: [Checkout]
      summary: Open a payment from a link
      description: >-
        Redirects to the new payment's checkout. A refusal gives the link's page again, with the reason.
      security: []
      parameters:
        - {$ref: '#/components/parameters/Id'}
      requestBody:
        content:
          application/json: {schema: {$ref: '#/components/schemas/LinkUse'}}
          application/x-www-form-urlencoded: {schema: {$ref: '#/components/schemas/LinkUse'}}
      responses:
        '303': {$ref: '#/components/responses/Checkout'}
        default: {$ref: '#/components/responses/Problem'}
  /invoices/{id}:
    get:
      operationId: getInvoicePage
      x-scope: none
      x-page: true
      tags: [Checkout]
      summary: 'An invoice''s printable page'
      security: []
      parameters:
        - {$ref: '#/components/parameters/Id'}
      responses:
        '200': {$ref: '#/components/responses/Page'}
        '404': {$ref: '#/components/responses/Page'}
        default: {$ref: '#/components/responses/Problem'}
  /checkout-files/{name}:
    get:
      operationId: getCheckoutFile
      x-scope: none
      x-page: true
      tags: [Checkout]
      summary: 'The style sheet, script and icon of these pages'
      security: []
      parameters:
        - {name: name, in: path, required: true, schema: {type: string, enum: [checkout.css, checkout.js, icon.svg]}}
      responses:
        '200': {description: The file, content: {'*/*': {schema: {type: string}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/held-splits:
    get:
      operationId: listHeldSplits
      x-scope: read
      tags: [Payments]
      summary: List the held splits that an account receives or gives
      parameters:
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/From'}
        - {$ref: '#/components/parameters/To'}
        - {$ref: '#/components/parameters/Account'}
        - {name: status, in: query, schema: {$ref: '#/components/schemas/HeldSplitStatus'}}
      responses:
        '200': {$ref: '#/components/responses/HeldSplitList'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/held-splits/{id}:
    get:
      operationId: getHeldSplit
      x-scope: read
      tags: [Payments]
      summary: Read a held split
      parameters:
        - {$ref: '#/components/parameters/Id'}
      responses:
        '200': {$ref: '#/components/responses/HeldSplit'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/settlements:
    get:
      operationId: listSettlements
      x-scope: read
      tags: [Settlements]
      summary: 'List settlements'
      parameters:
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/From'}
        - {$ref: '#/components/parameters/To'}
        - {$ref: '#/components/parameters/Account'}
        - {$ref: '#/components/parameters/Asset'}
        - {name: status, in: query, schema: {$ref: '#/components/schemas/SettlementStatus'}}
      responses:
        '200': {$ref: '#/components/responses/SettlementList'}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: createSettlement
      x-scope: spend
      x-two-admins: waits
      tags: [Settlements]
      summary: 'Settle confirmed payments, net of refunds'
      description: >-
        Takes the oldest 200 unsettled payments in the asset. With `agent` it goes to local currency; otherwise to a wallet.
      parameters:
        - {$ref: '#/components/parameters/IdempotencyKey'}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/SettlementRequest'}}}
      responses:
        '201': {$ref: '#/components/responses/Settlement'}
        '202': {$ref: '#/components/responses/AwaitingApproval'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/settlements/unsettled:
    get:
      operationId: getUnsettled
      x-scope: read
      tags: [Settlements]
      summary: 'What waits to be settled, in each asset'
      parameters:
        - {$ref: '#/components/parameters/Account'}
      responses:
        '200': {$ref: '#/components/responses/Unsettled'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/settlements/{id}:
    get:
      operationId: getSettlement
      x-scope: read
      tags: [Settlements]
      summary: 'Read a settlement'
      parameters:
        - {$ref: '#/components/parameters/Id'}
      responses:
        '200': {$ref: '#/components/responses/Settlement'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/settlements/{id}/payments:
    get:
      operationId: listSettlementPayments
      x-scope: read
      tags: [Settlements]
      summary: 'List what it takes from each payment'
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/From'}
        - {$ref: '#/components/parameters/To'}
      responses:
        '200': {$ref: '#/components/responses/SettlementLineList'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/settlement-schedules:
    get:
      operationId: listSettlementSchedules
      x-scope: read
      tags: [Settlements]
      summary: 'List schedules'
      parameters:
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/From'}
        - {$ref: '#/components/parameters/To'}
        - {$ref: '#/components/parameters/Account'}
      responses:
        '200': {$ref: '#/components/responses/SettlementScheduleList'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/settlement-schedules/{asset}:
    put:
      operationId: setSettlementSchedule
      x-scope: spend
      x-two-admins: waits
      tags: [Settlements]
      summary: 'Settle an asset on a schedule, in place of any that it has'
      parameters:
        - {name: asset, in: path, required: true, schema: {$ref: '#/components/schemas/AssetName'}}
        - {$ref: '#/components/parameters/IfMatch'}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/SettlementScheduleRequest'}}}
      responses:
        '200': {$ref: '#/components/responses/SettlementSchedule'}
        '202': {$ref: '#/components/responses/AwaitingApproval'}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: removeSettlementSchedule
      x-scope: spend
      x-two-admins: waits
      tags: [Settlements]
      summary: 'Stop settling an asset on a schedule'
      parameters:
        - {name: asset, in: path, required: true, schema: {$ref: '#/components/schemas/AssetName'}}
        - {$ref: '#/components/parameters/IfMatch'}
      responses:
        '200': {$ref: '#/components/responses/SettlementSchedule'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/accounts/{id}/approval-policy:
    get:
      operationId: getApprovalPolicy
      x-scope: manage
      tags: [Approvals]
      summary: 'Read who must approve what leaves an account'
      parameters:
        - {$ref: '#/components/parameters/Id'}
      responses:
        '200': {$ref: '#/components/responses/ApprovalPolicy'}
        default: {$ref: '#/components/responses/Problem'}
    put:
      operationId: setApprovalPolicy
      x-scope: manage
      x-two-admins: waits
      tags: [Approvals]
      summary: 'Share an account, or ask its approvers for a new policy'
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IfMatch'}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/ApprovalPolicyRequest'}}}
      responses:
        '200': {$ref: '#/components/responses/ApprovalPolicy'}
        '202': {$ref: '#/components/responses/AwaitingApproval'}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: removeApprovalPolicy
      x-scope: manage
      x-two-admins: waits
      tags: [Approvals]
      summary: 'Ask the approvers to end the policy'
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IfMatch'}
      responses:
        '200': {$ref: '#/components/responses/ApprovalPolicy'}
        '202': {$ref: '#/components/responses/AwaitingApproval'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/approvals:
    get:
      operationId: listApprovals
      x-scope: read
      tags: [Approvals]
      summary: 'List the approvals of your account, and those that name you as an approver'
      parameters:
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/From'}
        - {$ref: '#/components/parameters/To'}
        - {$ref: '#/components/parameters/Account'}
        - {name: status, in: query, schema: {$ref: '#/components/schemas/ApprovalStatus'}}
        - {name: action, in: query, schema: {$ref: '#/components/schemas/ApprovalAction'}}
      responses:
        '200': {$ref: '#/components/responses/ApprovalList'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/approvals/{id}:
    get:
      operationId: getApproval
      x-scope: read
      tags: [Approvals]
      summary: 'Read an approval, with its request'
      parameters:
        - {$ref: '#/components/parameters/Id'}
      responses:
        '200': {$ref: '#/components/responses/Approval'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/approvals/{id}/approve:
    post:
      operationId: approve
      x-scope: spend
      x-two-admins: waits
      tags: [Approvals]
      summary: 'Approve it; the last approval that it needs also runs it (approver)'
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      requestBody:
        content: {application/json: {schema: {$ref: '#/components/schemas/VoteRequest'}}}
      responses:
        '200': {$ref: '#/components/responses/Approval'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/approvals/{id}/reject:
    post:
      operationId: rejectApproval
      x-scope: spend
      x-two-admins: waits
      tags: [Approvals]
      summary: 'Vote against it (approver)'
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      requestBody:
        content: {application/json: {schema: {$ref: '#/components/schemas/VoteRequest'}}}
      responses:
        '200': {$ref: '#/components/responses/Approval'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/approvals/{id}/collect:
    post:
      operationId: collectSecret
      x-scope: manage
      x-two-admins: waits
      x-secret: true
      tags: [Approvals]
      summary: See, once, the key or secret that your request made (the admin who asked)
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      responses:
        '200': {$ref: '#/components/responses/Approval'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/approvals/{id}/cancel:
    post:
      operationId: cancelApproval
      x-scope: spend
      x-two-admins: waits
      tags: [Approvals]
      summary: 'Take the request back (the account, or staff)'
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      responses:
        '200': {$ref: '#/components/responses/Approval'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/batches:
    get:
      operationId: listBatches
      x-scope: read
      tags: [Batches]
      summary: List batches
      parameters:
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/From'}
        - {$ref: '#/components/parameters/To'}
        - {$ref: '#/components/parameters/Account'}
        - {name: status, in: query, schema: {type: string, enum: [running, completed, cancelled]}}
      responses:
        '200': {$ref: '#/components/responses/BatchList'}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: createBatch
      x-scope: spend
      x-two-admins: waits
      tags: [Batches]
      summary: Check or run a CSV file or workbook of up to 50,000 rows
      description: |
        The body is the file as it was saved. Each row is the single request of its kind, and the header names the
        fields. A dry run answers 200 whatever it finds. A real run answers 201 and goes on in the background, or is
        refused whole: 422 `invalid_rows`, or 409 `duplicate_batch` if this account has sent the same rows before.
        A shared account gets 202 and an approval, whose `target` is the batch.
      x-max-body-bytes: 33554432
      parameters:
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {name: kind, in: query, required: true, schema: {$ref: '#/components/schemas/BatchKind'}}
        - {name: dry_run, in: query, schema: {type: boolean, default: false}, description: Check the file and move nothing.}
        - {name: allow_duplicate, in: query, schema: {type: boolean, default: false}, description: Run rows that were sent before.}
        - {name: decimal, in: query, schema: {type: string, enum: [point, comma]}, description: 'The decimal mark. Settles `1,234` and `1.234`.'}
        - {name: encoding, in: query, schema: {type: string}, description: 'Such as `windows-1250`, for a file with no byte-order mark.'}
        - {name: ignore_columns, in: query, schema: {type: string}, description: 'Headers to leave unread, separated by commas.'}
        - {name: verbatim, in: query, schema: {type: boolean, default: false}, description: 'Take cells that look mangled by a spreadsheet, or split by a comma, as they stand.'}
        - {name: asset, in: query, schema: {type: string}, description: 'The asset, for a file with no such column.'}
        - {name: sheet, in: query, schema: {type: string}, description: 'The sheet of a workbook to read, if several hold payments.'}
        - {name: max_fee, in: query, schema: {$ref: '#/components/schemas/Amount'}, description: 'The most that the fees of withdrawals or remittances may come to, in each asset. Each row is then held to its present fee.'}
      requestBody:
        required: true
        content:
          text/csv:
            schema: {type: string}
          application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
            schema: {type: string, format: binary}
      responses:
        '200': {$ref: '#/components/responses/BatchCheck'}
        '201': {$ref: '#/components/responses/Batch'}
        '202': {$ref: '#/components/responses/AwaitingApproval'}
        '409': {$ref: '#/components/responses/BatchProblem'}
        '422': {$ref: '#/components/responses/BatchProblem'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/batches/{id}:
    get:
      operationId: getBatch
      x-scope: read
      tags: [Batches]
      summary: Read a batch and its progress
      parameters:
        - {$ref: '#/components/parameters/Id'}
      responses:
        '200': {$ref: '#/components/responses/Batch'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/batches/{id}/cancel:
    post:
      operationId: cancelBatch
      x-scope: spend
      x-two-admins: waits
      tags: [Batches]
      summary: Stop a batch; rows that are done stay done
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      responses:
        '200': {$ref: '#/components/responses/Batch'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/batches/{id}/retry:
    post:
      operationId: retryBatch
      x-max-body-bytes: 1048576
      x-scope: spend
      x-two-admins: waits
      tags: [Batches]
      summary: 'Run the rows that failed or were stopped again, as a new batch'
      description: >-
        A row can run again once, and only if its money never left or is back. The rows are checked and answered as an
        upload is. 409 `not_retryable` if there is no such row, or one of `lines` is not one.
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
        - {name: dry_run, in: query, schema: {type: boolean, default: false}, description: Check the rows and move nothing.}
        - {name: allow_duplicate, in: query, schema: {type: boolean, default: false}, description: Run rows that were uploaded again since.}
        - {name: max_fee, in: query, schema: {$ref: '#/components/schemas/Amount'}, description: 'The most that the fees of withdrawals or remittances may come to, in each asset. Each row is then held to its present fee.'}
      requestBody:
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              properties:
                lines: {type: array, minItems: 1, maxItems: 50000, items: {type: integer}, description: 'Only these rows. By default, all that can run again.'}
      responses:
        '200': {$ref: '#/components/responses/BatchCheck'}
        '201': {$ref: '#/components/responses/Batch'}
        '202': {$ref: '#/components/responses/AwaitingApproval'}
        '409': {$ref: '#/components/responses/BatchProblem'}
        '422': {$ref: '#/components/responses/BatchProblem'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/batches/{id}/rows:
    get:
      operationId: listBatchRows
      x-scope: read
      tags: [Batches]
      summary: 'List the result of each row, in the order of the file'
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/From'}
        - {$ref: '#/components/parameters/To'}
        - {name: status, in: query, schema: {$ref: '#/components/schemas/BatchRowStatus'}}
        - {name: outcome, in: query, schema: {$ref: '#/components/schemas/BatchRowOutcome'}}
      responses:
        '200': {$ref: '#/components/responses/BatchRowList'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/batches/{id}/rows.csv:
    get:
      operationId: downloadBatchRows
      x-scope: read
      tags: [Batches]
      summary: Download the result of each row
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {name: status, in: query, schema: {$ref: '#/components/schemas/BatchRowStatus'}}
        - {name: outcome, in: query, schema: {$ref: '#/components/schemas/BatchRowOutcome'}}
      responses:
        '200': {description: The fields of a row as columns, content: {text/csv: {schema: {type: string}}}}
        default: {$ref: '#/components/responses/Problem'}
  /:
    get:
      operationId: getConsole
      x-scope: none
      x-page: true
      tags: [Console]
      summary: The web console
      security: []
      responses:
        '200': {description: The page, content: {text/html: {schema: {type: string}}}}
        '304': {description: The copy named in `If-None-Match` is current}
        default: {$ref: '#/components/responses/Problem'}
  /console/{folder}/{name}:
    get:
      operationId: getConsoleFile
      x-scope: none
      x-page: true
      tags: [Console]
      summary: A script or style sheet of the console
      security: []
      parameters:
        - {name: folder, in: path, required: true, schema: {type: string}}
        - {name: name, in: path, required: true, schema: {type: string}}
      responses:
        '200': {description: The file, content: {'*/*': {schema: {type: string}}}}
        '304': {description: The copy named in `If-None-Match` is current}
        default: {$ref: '#/components/responses/Problem'}
  /qr/{address}:
    get:
      operationId: getAddressQrCode
      x-scope: none
      tags: [Console]
      summary: A Stellar address as a QR code
      security: []
      parameters:
        - {name: address, in: path, required: true, schema: {$ref: '#/components/schemas/Address'}}
      responses:
        '200': {description: The picture, content: {image/svg+xml: {schema: {type: string}}}}
        default: {$ref: '#/components/responses/Problem'}
  /openapi.json:
    get:
      operationId: getContractAsJson
      x-scope: none
      tags: [Gateway]
      summary: This document as JSON
      security: []
      responses:
        '200': {description: The contract, content: {application/json: {schema: {type: object, additionalProperties: true}}}}
        '304': {description: The copy named in `If-None-Match` is current}
        default: {$ref: '#/components/responses/Problem'}
  /x402/supported:
    get:
      operationId: x402Supported
      x-scope: none
      tags: [x402]
      summary: List what the facilitator settles
      security: []
      responses:
        '200': {$ref: '#/components/responses/X402Supported'}
        default: {$ref: '#/components/responses/Problem'}
  /x402/verify:
    post:
      operationId: x402Verify
      x-scope: spend
      x-two-admins: waits
      tags: [x402]
      summary: Check a payment
      description: >-
        A payment that breaks a rule of the scheme is answered with 200 and an `invalidReason`.
      parameters:
        - {$ref: '#/components/parameters/IdempotencyKey'}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/X402Request'}}}
      responses:
        '200': {$ref: '#/components/responses/X402Verification'}
        default: {$ref: '#/components/responses/Problem'}
  /x402/settle:
    post:
      operationId: x402Settle
      x-scope: spend
      x-two-admins: waits
      tags: [x402]
      summary: Check a payment again, send it and wait for its ledger
      description: >-
        The operator pays the network fee. A failure is answered with 200 and an `errorReason`. A repeat from the same
        account waits for the same payment, whose success is reported to one request only.
      parameters:
        - {$ref: '#/components/parameters/IdempotencyKey'}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/X402Request'}}}
      responses:
        '200': {$ref: '#/components/responses/X402Settlement'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/x402-payments:
    get:
      operationId: listX402Payments
      x-scope: read
      tags: [x402]
      summary: List settlements and paid calls
      parameters:
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/From'}
        - {$ref: '#/components/parameters/To'}
        - {$ref: '#/components/parameters/Account'}
        - {name: paywall, in: query, schema: {type: string}}
        - {name: status, in: query, schema: {$ref: '#/components/schemas/X402PaymentStatus'}}
      responses:
        '200': {$ref: '#/components/responses/X402PaymentList'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/x402-payments/{id}:
    get:
      operationId: getX402Payment
      x-scope: read
      tags: [x402]
      summary: Read a settlement or paid call
      parameters:
        - {$ref: '#/components/parameters/Id'}
      responses:
        '200': {$ref: '#/components/responses/X402Payment'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/paywalls:
    get:
      operationId: listPaywalls
      x-scope: manage
      tags: [Paywalls]
      summary: List paywalls
      parameters:
        - {$ref: '#/components/parameters/Limit'}
        - {$ref: '#/components/parameters/Cursor'}
        - {$ref: '#/components/parameters/From'}
        - {$ref: '#/components/parameters/To'}
        - {$ref: '#/components/parameters/Account'}
      responses:
        '200': {$ref: '#/components/responses/PaywallList'}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: createPaywall
      x-scope: manage
      x-two-admins: waits
      x-secret: true
      tags: [Paywalls]
      summary: Put prices in front of an API
      description: >-
        The answer holds the secret that the upstream should demand, which is not shown again.
      parameters:
        - {$ref: '#/components/parameters/IdempotencyKey'}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/NewPaywall'}}}
      responses:
        '201': {$ref: '#/components/responses/Paywall'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/paywalls/{id}:
    get:
      operationId: getPaywall
      x-scope: manage
      tags: [Paywalls]
      summary: Read a paywall
      parameters:
        - {$ref: '#/components/parameters/Id'}
      responses:
        '200': {$ref: '#/components/responses/Paywall'}
        default: {$ref: '#/components/responses/Problem'}
    patch:
      operationId: updatePaywall
      x-scope: manage
      x-two-admins: waits
      tags: [Paywalls]
      summary: Change a paywall's name, upstream or prices
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IfMatch'}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/PaywallChange'}}}
      responses:
        '200': {$ref: '#/components/responses/Paywall'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: deletePaywall
      x-scope: manage
      x-two-admins: waits
      tags: [Paywalls]
      summary: Delete a paywall
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IfMatch'}
      responses:
        '200': {$ref: '#/components/responses/Paywall'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/paywalls/{id}/pause:
    post:
      operationId: pausePaywall
      x-scope: manage
      x-two-admins: restricts
      tags: [Paywalls]
      summary: Turn calls away for now
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      responses:
        '200': {$ref: '#/components/responses/Paywall'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/paywalls/{id}/resume:
    post:
      operationId: resumePaywall
      x-scope: manage
      x-two-admins: waits
      tags: [Paywalls]
      summary: Take calls again
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      responses:
        '200': {$ref: '#/components/responses/Paywall'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/paywalls/{id}/rotate-secret:
    post:
      operationId: rotatePaywallSecret
      x-scope: manage
      x-two-admins: waits
      x-secret: true
      tags: [Paywalls]
      summary: Replace the secret that the upstream gets
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/IdempotencyKey'}
        - {$ref: '#/components/parameters/IfMatch'}
      responses:
        '200': {$ref: '#/components/responses/Paywall'}
        '202': {$ref: '#/components/responses/AwaitingAdmin'}
        default: {$ref: '#/components/responses/Problem'}
  /paywall/{id}:
    get:
      operationId: callPaywallRootGet
      x-scope: none
      tags: [Paywalls]
      summary: Call the upstream's own URL with GET
      security: []
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/PaymentSignature'}
      responses:
        '402': {$ref: '#/components/responses/PaymentRequired'}
        default: {$ref: '#/components/responses/Proxied'}
    head:
      operationId: callPaywallRootHead
      x-scope: none
      tags: [Paywalls]
      summary: Call the upstream's own URL with HEAD
      security: []
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/PaymentSignature'}
      responses:
        '402': {$ref: '#/components/responses/PaymentRequired'}
        default: {$ref: '#/components/responses/Proxied'}
    post:
      operationId: callPaywallRootPost
      x-scope: none
      tags: [Paywalls]
      summary: Call the upstream's own URL with POST
      security: []
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/PaymentSignature'}
      responses:
        '402': {$ref: '#/components/responses/PaymentRequired'}
        default: {$ref: '#/components/responses/Proxied'}
    put:
      operationId: callPaywallRootPut
      x-scope: none
      tags: [Paywalls]
      summary: Call the upstream's own URL with PUT
      security: []
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/PaymentSignature'}
      responses:
        '402': {$ref: '#/components/responses/PaymentRequired'}
        default: {$ref: '#/components/responses/Proxied'}
    patch:
      operationId: callPaywallRootPatch
      x-scope: none
      tags: [Paywalls]
      summary: Call the upstream's own URL with PATCH
      security: []
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/PaymentSignature'}
      responses:
        '402': {$ref: '#/components/responses/PaymentRequired'}
        default: {$ref: '#/components/responses/Proxied'}
    delete:
      operationId: callPaywallRootDelete
      x-scope: none
      tags: [Paywalls]
      summary: Call the upstream's own URL with DELETE
      security: []
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/PaymentSignature'}
      responses:
        '402': {$ref: '#/components/responses/PaymentRequired'}
        default: {$ref: '#/components/responses/Proxied'}
  /paywall/{id}/{rest}:
    get:
      operationId: callPaywallGet
      x-scope: none
      tags: [Paywalls]
      summary: Call the upstream with GET
      security: []
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/UpstreamPath'}
        - {$ref: '#/components/parameters/PaymentSignature'}
      responses:
        '402': {$ref: '#/components/responses/PaymentRequired'}
        default: {$ref: '#/components/responses/Proxied'}
    head:
      operationId: callPaywallHead
      x-scope: none
      tags: [Paywalls]
      summary: Call the upstream with HEAD
      security: []
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/UpstreamPath'}
        - {$ref: '#/components/parameters/PaymentSignature'}
      responses:
        '402': {$ref: '#/components/responses/PaymentRequired'}
        default: {$ref: '#/components/responses/Proxied'}
    post:
      operationId: callPaywallPost
      x-scope: none
      tags: [Paywalls]
      summary: Call the upstream with POST
      security: []
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/UpstreamPath'}
        - {$ref: '#/components/parameters/PaymentSignature'}
      responses:
        '402': {$ref: '#/components/responses/PaymentRequired'}
        default: {$ref: '#/components/responses/Proxied'}
    put:
      operationId: callPaywallPut
      x-scope: none
      tags: [Paywalls]
      summary: Call the upstream with PUT
      security: []
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/UpstreamPath'}
        - {$ref: '#/components/parameters/PaymentSignature'}
      responses:
        '402': {$ref: '#/components/responses/PaymentRequired'}
        default: {$ref: '#/components/responses/Proxied'}
    patch:
      operationId: callPaywallPatch
      x-scope: none
      tags: [Paywalls]
      summary: Call the upstream with PATCH
      security: []
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/UpstreamPath'}
        - {$ref: '#/components/parameters/PaymentSignature'}
      responses:
        '402': {$ref: '#/components/responses/PaymentRequired'}
        default: {$ref: '#/components/responses/Proxied'}
    delete:
      operationId: callPaywallDelete
      x-scope: none
      tags: [Paywalls]
      summary: Call the upstream with DELETE
      security: []
      parameters:
        - {$ref: '#/components/parameters/Id'}
        - {$ref: '#/components/parameters/UpstreamPath'}
        - {$ref: '#/components/parameters/PaymentSignature'}
      responses:
        '402': {$ref: '#/components/responses/PaymentRequired'}
        default: {$ref: '#/components/responses/Proxied'}
components:
  securitySchemes:
    bearer: {type: http, scheme: bearer, description: 'An API key, or a token from `POST /auth`.'}
  parameters:
    From: {name: from, in: query, schema: {type: string}, description: 'Created at or after this time, or this date in UTC.'}
    To: {name: to, in: query, schema: {type: string}, description: 'Created before this time, or this date in UTC.'}
    MetadataFilter: {name: metadata, in: query, schema: {type: string}, description: '`key:value`, for a top-level key.'}
    Id: {name: id, in: path, required: true, schema: {type: string}}
    IdempotencyKey: {name: Idempotency-Key, in: header, schema: {type: string, minLength: 1, maxLength: 255}}
    IfMatch: {name: If-Match, in: header, schema: {type: string}, description: 'The object''s `version` in quotes, such as `"3"`. At any other version the answer is 412 `version_changed`.'}
    Limit: {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 200, default: 50}}
    Cursor: {name: cursor, in: query, schema: {type: string}, description: The `next_cursor` of the page before.}
    Account: {name: account, in: query, schema: {type: string}, description: 'For staff, who otherwise see all.'}
    Asset: {name: asset, in: query, schema: {$ref: '#/components/schemas/AssetName'}}
    PeriodFrom: {name: from, in: query, schema: {type: string}, description: 'A time, or a date in UTC. By default the beginning.'}
    PeriodTo: {name: to, in: query, schema: {type: string}, description: 'A time or a date, which is not included. By default now.'}
    ReportFormat: {name: format, in: query, schema: {type: string, enum: [json, csv]}, description: 'By default JSON, or CSV for `Accept: text/csv`.'}
    ByteOrderMark: {name: bom, in: query, schema: {type: boolean, default: false}, description: 'Start CSV with a byte-order mark, which Excel needs to show accents.'}
    DeliveryId: {name: delivery_id, in: path, required: true, schema: {type: string}}
    UpstreamPath: {name: rest, in: path, required: true, schema: {type: string}, description: 'The path at the upstream, of any depth.'}
    PaymentSignature: {name: PAYMENT-SIGNATURE, in: header, schema: {type: string}, description: An x402 payment payload in base64.}
  responses:
    Problem:
      description: A refusal
      content: {application/problem+json: {schema: {$ref: '#/components/schemas/Problem'}}}
    SignInError:
      description: A refusal, in the form that SEP-10 wallets read. It is `application/problem+json` only if `Accept` names that.
      content:
        application/json: {schema: {$ref: '#/components/schemas/Problem'}}
        application/problem+json: {schema: {$ref: '#/components/schemas/Problem'}}
    Account:
      description: The account
      content: {application/json: {schema: {$ref: '#/components/schemas/Account'}}}
    AccountList:
      description: One page
      content:
        application/json:
          schema:
            type: object
            required: [data, next_cursor]
            properties:
              data: {type: array, items: {$ref: '#/components/schemas/Account'}}
              next_cursor: {type: [string, 'null']}
    Audit:
      description: The audit
      content: {application/json: {schema: {$ref: '#/components/schemas/Audit'}}}
    Challenge:
      description: The challenge
      content: {application/json: {schema: {$ref: '#/components/schemas/Challenge'}}}
    ClosedLedgers:
      description: The closed ledgers
      content: {application/json: {schema: {$ref: '#/components/schemas/ClosedLedgers'}}}
    Custody:
      description: Custody's status
      content: {application/json: {schema: {$ref: '#/components/schemas/Custody'}}}
    ColdStorage:
      description: The asset's cold storage
      content: {application/json: {schema: {$ref: '#/components/schemas/ColdStorage'}}}
    RefillOffer:
      description: The unsigned refill
      content: {application/json: {schema: {$ref: '#/components/schemas/RefillOffer'}}}
    ColdBalances:
      description: All of them
      content:
        application/json:
          schema:
            type: object
            required: [data]
            properties:
              data: {type: array, items: {$ref: '#/components/schemas/ColdBalance'}}
    RefillList:
      description: One page
      content:
        application/json:
          schema:
            type: object
            required: [data, next_cursor]
            properties:
              data: {type: array, items: {$ref: '#/components/schemas/Refill'}}
              next_cursor: {type: [string, 'null']}
    Protections:
      description: All of them
      content:
        application/json:
          schema:
            type: object
            required: [data]
            properties:
              data: {type: array, items: {$ref: '#/components/schemas/Protection'}}
    DebitList:
      description: One page
      content:
        application/json:
          schema:
            type: object
            required: [data, next_cursor]
            properties:
              data: {type: array, items: {$ref: '#/components/schemas/Debit'}}
              next_cursor: {type: [string, 'null']}
    AccountSigners:
      description: The account's signers
      content: {application/json: {schema: {$ref: '#/components/schemas/AccountSigners'}}}
    ExplainedDebits:
      description: How many were explained
      content: {application/json: {schema: {$ref: '#/components/schemas/ExplainedDebits'}}}
    WriteDown:
      description: The write-down
      content: {application/json: {schema: {$ref: '#/components/schemas/WriteDown'}}}
    WriteDownList:
      description: One page
      content:
        application/json:
          schema:
            type: object
            required: [data, next_cursor]
            properties:
              data: {type: array, items: {$ref: '#/components/schemas/WriteDown'}}
              next_cursor: {type: [string, 'null']}
    Deposit:
      description: The deposit
      content: {application/json: {schema: {$ref: '#/components/schemas/Deposit'}}}
    ReturnAddress:
      description: The address that paid
      content:
        application/json:
          schema:
            type: object
            required: [destination, reason]
            properties:
              destination: {type: [string, 'null'], description: 'A G or M address, or an account''s id. Null if Sluice cannot tell.'}
              reason: {type: [string, 'null'], description: Why it cannot.}
    DepositList:
      description: One page
      content:
        application/json:
          schema:
            type: object
            required: [data, next_cursor]
            properties:
              data: {type: array, items: {$ref: '#/components/schemas/Deposit'}}
              next_cursor: {type: [string, 'null']}
    EntryList:
      description: One page
      content:
        application/json:
          schema:
            type: object
            required: [data, next_cursor]
            properties:
              data: {type: array, items: {$ref: '#/components/schemas/Entry'}}
              next_cursor: {type: [string, 'null']}
    EventList:
      description: One page
      content:
        application/json:
          schema:
            type: object
            required: [data, next_cursor]
            properties:
              data: {type: array, items: {$ref: '#/components/schemas/Event'}}
              next_cursor: {type: [string, 'null']}
    Funding:
      description: The funding
      content: {application/json: {schema: {$ref: '#/components/schemas/Funding'}}}
    Key:
      description: The key
      content: {application/json: {schema: {$ref: '#/components/schemas/Key'}}}
    KeyList:
      description: One page
      content:
        application/json:
          schema:
            type: object
            required: [data, next_cursor]
            properties:
              data: {type: array, items: {$ref: '#/components/schemas/Key'}}
              next_cursor: {type: [string, 'null']}
    Ledger:
      description: The ledger
      content: {application/json: {schema: {$ref: '#/components/schemas/Ledger'}}}
    ListedAsset:
      description: The listed asset
      content: {application/json: {schema: {$ref: '#/components/schemas/ListedAsset'}}}
    ListedAssetList:
      description: One page
      content:
        application/json:
          schema:
            type: object
            required: [data, next_cursor]
            properties:
              data: {type: array, items: {$ref: '#/components/schemas/ListedAsset'}}
              next_cursor: {type: [string, 'null']}
    PayoutHold:
      description: The hold
      content: {application/json: {schema: {$ref: '#/components/schemas/PayoutHold'}}}
    Sandbox:
      description: The sandbox
      content: {application/json: {schema: {$ref: '#/components/schemas/Sandbox'}}}
    Settings:
      description: The settings
      content: {application/json: {schema: {$ref: '#/components/schemas/Settings'}}}
    Stream:
      description: The stream
      content: {application/json: {schema: {$ref: '#/components/schemas/Stream'}}}
    StreamList:
      description: One page
      content:
        application/json:
          schema:
            type: object
            required: [data, next_cursor]
            properties:
              data: {type: array, items: {$ref: '#/components/schemas/Stream'}}
              next_cursor: {type: [string, 'null']}
    Token:
      description: The token
      content: {application/json: {schema: {$ref: '#/components/schemas/Token'}}}
    Transfer:
      description: The transfer
      content: {application/json: {schema: {$ref: '#/components/schemas/Transfer'}}}
    TransferList:
      description: One page
      content:
        application/json:
          schema:
            type: object
            required: [data, next_cursor]
            properties:
              data: {type: array, items: {$ref: '#/components/schemas/Transfer'}}
              next_cursor: {type: [string, 'null']}
    Withdrawal:
      description: The withdrawal
      content: {application/json: {schema: {$ref: '#/components/schemas/Withdrawal'}}}
    WithdrawalList:
      description: One page
      content:
        application/json:
          schema:
            type: object
            required: [data, next_cursor]
            properties:
              data: {type: array, items: {$ref: '#/components/schemas/Withdrawal'}}
              next_cursor: {type: [string, 'null']}
    WithdrawalRulesList:
      description: One page
      content:
        application/json:
          schema:
            type: object
            required: [data, next_cursor]
            properties:
              data: {type: array, items: {$ref: '#/components/schemas/WithdrawalRules'}}
              next_cursor: {type: [string, 'null']}
    WithdrawalRules:
      description: The rules
      content: {application/json: {schema: {$ref: '#/components/schemas/WithdrawalRules'}}}
    AccountWithdrawalRules:
      description: An account's overrides, and the rules that apply to it
      content: {application/json: {schema: {$ref: '#/components/schemas/AccountWithdrawalRules'}}}
    SavedDestinations:
      description: The saved destinations
      content: {application/json: {schema: {$ref: '#/components/schemas/SavedDestinations'}}}
    WebhookAttemptList:
      description: One page
      content:
        application/json:
          schema:
            type: object
            required: [data, next_cursor]
            properties:
              data: {type: array, items: {$ref: '#/components/schemas/WebhookAttempt'}}
              next_cursor: {type: [string, 'null']}
    WebhookDelivery:
      description: The delivery
      content: {application/json: {schema: {$ref: '#/components/schemas/WebhookDelivery'}}}
    WebhookDeliveryList:
      description: One page
      content:
        application/json:
          schema:
            type: object
            required: [data, next_cursor]
            properties:
              data: {type: array, items: {$ref: '#/components/schemas/WebhookDelivery'}}
              next_cursor: {type: [string, 'null']}
    WebhookEndpoint:
      description: The endpoint
      content: {application/json: {schema: {$ref: '#/components/schemas/WebhookEndpoint'}}}
    WebhookEndpointList:
      description: One page
      content:
        application/json:
          schema:
            type: object
            required: [data, next_cursor]
            properties:
              data: {type: array, items: {$ref: '#/components/schemas/WebhookEndpoint'}}
              next_cursor: {type: [string, 'null']}
    Agent:
      description: The agent
      content: {application/json: {schema: {$ref: '#/components/schemas/Agent'}}}
    AssetReport:
      description: The report
      content: {application/json: {schema: {$ref: '#/components/schemas/AssetReport'}}}
    AssetVerification:
      description: The check
      content: {application/json: {schema: {$ref: '#/components/schemas/AssetVerification'}}}
    DailyLimit:
      description: The limit
      content: {application/json: {schema: {$ref: '#/components/schemas/DailyLimit'}}}
    Fees:
      description: The fees
      content: {application/json: {schema: {$ref: '#/components/schemas/Fees'}}}
    Integrator:
      description: The integrator
      content: {application/json: {schema: {$ref: '#/components/schemas/Integrator'}}}
    Remittance:
      description: The remittance
      content: {application/json: {schema: {$ref: '#/components/schemas/Remittance'}}}
    RemittanceBatch:
      description: The remittances
      content: {application/json: {schema: {$ref: '#/components/schemas/RemittanceBatch'}}}
    RemittanceQuote:
      description: The quote
      content: {application/json: {schema: {$ref: '#/components/schemas/RemittanceQuote'}}}
    RemittanceStats:
      description: The totals
      content: {application/json: {schema: {$ref: '#/components/schemas/RemittanceStats'}}}
    AgentList:
      description: One page
      content:
        application/json:
          schema:
            type: object
            required: [data, next_cursor]
            properties:
              data: {type: array, items: {$ref: '#/components/schemas/Agent'}}
              next_cursor: {type: [string, 'null']}
    AllowanceList:
      description: One page
      content:
        application/json:
          schema:
            type: object
            required: [data, next_cursor]
            properties:
              data: {type: array, items: {$ref: '#/components/schemas/Allowance'}}
              next_cursor: {type: [string, 'null']}
    AssetReportList:
      description: One page
      content:
        application/json:
          schema:
            type: object
            required: [data, next_cursor]
            properties:
              data: {type: array, items: {$ref: '#/components/schemas/AssetReport'}}
              next_cursor: {type: [string, 'null']}
    IntegratorList:
      description: One page
      content:
        application/json:
          schema:
            type: object
            required: [data, next_cursor]
            properties:
              data: {type: array, items: {$ref: '#/components/schemas/Integrator'}}
              next_cursor: {type: [string, 'null']}
    RemittanceList:
      description: One page
      content:
        application/json:
          schema:
            type: object
            required: [data, next_cursor]
            properties:
              data: {type: array, items: {$ref: '#/components/schemas/Remittance'}}
              next_cursor: {type: [string, 'null']}
    Checkout:
      description: The payment as its customer sees it
      content: {application/json: {schema: {$ref: '#/components/schemas/Checkout'}}}
    Invoice:
      description: The invoice
      content: {application/json: {schema: {$ref: '#/components/schemas/Invoice'}}}
    Payment:
      description: The payment
      content: {application/json: {schema: {$ref: '#/components/schemas/Payment'}}}
    PaymentLink:
      description: The link
      content: {application/json: {schema: {$ref: '#/components/schemas/PaymentLink'}}}
    PaymentSettings:
      description: The settings
      content: {application/json: {schema: {$ref: '#/components/schemas/PaymentSettings'}}}
    Refund:
      description: The refund
      content: {application/json: {schema: {$ref: '#/components/schemas/Refund'}}}
    InvoiceList:
      description: One page
      content:
        application/json:
          schema:
            type: object
            required: [data, next_cursor]
            properties:
              data: {type: array, items: {$ref: '#/components/schemas/Invoice'}}
              next_cursor: {type: [string, 'null']}
    PaymentList:
      description: One page
      content:
        application/json:
          schema:
            type: object
            required: [data, next_cursor]
            properties:
              data: {type: array, items: {$ref: '#/components/schemas/Payment'}}
              next_cursor: {type: [string, 'null']}
    HeldSplit:
      description: The held split
      content: {application/json: {schema: {$ref: '#/components/schemas/HeldSplit'}}}
    HeldSplitList:
      description: One page
      content:
        application/json:
          schema:
            type: object
            required: [data, next_cursor]
            properties:
              data: {type: array, items: {$ref: '#/components/schemas/HeldSplit'}}
              next_cursor: {type: [string, 'null']}
    PaymentLinkList:
      description: One page
      content:
        application/json:
          schema:
            type: object
            required: [data, next_cursor]
            properties:
              data: {type: array, items: {$ref: '#/components/schemas/PaymentLink'}}
              next_cursor: {type: [string, 'null']}
    PaymentPartList:
      description: One page
      content:
        application/json:
          schema:
            type: object
            required: [data, next_cursor]
            properties:
              data: {type: array, items: {$ref: '#/components/schemas/PaymentPart'}}
              next_cursor: {type: [string, 'null']}
    RefundList:
      description: One page
      content:
        application/json:
          schema:
            type: object
            required: [data, next_cursor]
            properties:
              data: {type: array, items: {$ref: '#/components/schemas/Refund'}}
              next_cursor: {type: [string, 'null']}
    Page:
      description: A page for a browser
      content: {text/html: {schema: {type: string}}}
    StreamStatement:
      description: The statement, streamed
      content:
        application/json: {schema: {$ref: '#/components/schemas/StreamStatement'}}
        text/csv: {schema: {type: string}}
    TrialBalance:
      description: The trial balance
      content:
        application/json: {schema: {$ref: '#/components/schemas/TrialBalance'}}
    Journal:
      description: The journal, streamed
      content:
        application/json: {schema: {$ref: '#/components/schemas/Journal'}}
        text/csv: {schema: {type: string}}
        text/plain: {schema: {type: string}}
    Revenue:
      description: The revenue
      content:
        application/json: {schema: {$ref: '#/components/schemas/Revenue'}}
        text/csv: {schema: {type: string}}
    AccountEntryList:
      description: One page
      content:
        application/json:
          schema:
            type: object
            required: [data, next_cursor]
            properties:
              data: {type: array, items: {$ref: '#/components/schemas/AccountEntry'}}
              next_cursor: {type: [string, 'null']}
    NetworkFeeList:
      description: One page
      content:
        application/json:
          schema:
            type: object
            required: [data, next_cursor]
            properties:
              data: {type: array, items: {$ref: '#/components/schemas/NetworkFee'}}
              next_cursor: {type: [string, 'null']}
    Report:
      description: The report, streamed
      content:
        application/json: {schema: {$ref: '#/components/schemas/Report'}}
        text/csv: {schema: {type: string}}
    Approval:
      description: The approval
      content: {application/json: {schema: {$ref: '#/components/schemas/Approval'}}}
    AwaitingAdmin:
      description: 'Only an admin may do this and `two_admins` is on, so the request waits for a second admin'
      content: {application/json: {schema: {$ref: '#/components/schemas/Approval'}}}
    AwaitingApproval:
      description: 'The request waits for the approvers of a shared account, or for a second admin'
      content: {application/json: {schema: {$ref: '#/components/schemas/Approval'}}}
    ApprovalPolicy:
      description: The policy
      content: {application/json: {schema: {$ref: '#/components/schemas/ApprovalPolicy'}}}
    Settlement:
      description: The settlement
      content: {application/json: {schema: {$ref: '#/components/schemas/Settlement'}}}
    SettlementSchedule:
      description: The schedule
      content: {application/json: {schema: {$ref: '#/components/schemas/SettlementSchedule'}}}
    Unsettled:
      description: The totals
      content: {application/json: {schema: {$ref: '#/components/schemas/Unsettled'}}}
    ApprovalList:
      description: One page
      content:
        application/json:
          schema:
            type: object
            required: [data, next_cursor]
            properties:
              data: {type: array, items: {$ref: '#/components/schemas/Approval'}}
              next_cursor: {type: [string, 'null']}
    SettlementList:
      description: One page
      content:
        application/json:
          schema:
            type: object
            required: [data, next_cursor]
            properties:
              data: {type: array, items: {$ref: '#/components/schemas/Settlement'}}
              next_cursor: {type: [string, 'null']}
    SettlementLineList:
      description: One page
      content:
        application/json:
          schema:
            type: object
            required: [data, next_cursor]
            properties:
              data: {type: array, items: {$ref: '#/components/schemas/SettlementLine'}}
              next_cursor: {type: [string, 'null']}
    SettlementScheduleList:
      description: One page
      content:
        application/json:
          schema:
            type: object
            required: [data, next_cursor]
            properties:
              data: {type: array, items: {$ref: '#/components/schemas/SettlementSchedule'}}
              next_cursor: {type: [string, 'null']}
    Batch:
      description: The batch
      content: {application/json: {schema: {$ref: '#/components/schemas/Batch'}}}
    BatchCheck:
      description: What a dry run found
      content: {application/json: {schema: {$ref: '#/components/schemas/BatchCheck'}}}
    BatchList:
      description: One page
      content:
        application/json:
          schema:
            type: object
            required: [data, next_cursor]
            properties:
              data: {type: array, items: {$ref: '#/components/schemas/Batch'}}
              next_cursor: {type: [string, 'null']}
    BatchProblem:
      description: 'A refusal, with what a dry run would have found'
      content: {application/problem+json: {schema: {$ref: '#/components/schemas/BatchProblem'}}}
    BatchRowList:
      description: One page
      content:
        application/json:
          schema:
            type: object
            required: [data, next_cursor]
            properties:
              data: {type: array, items: {$ref: '#/components/schemas/BatchRow'}}
              next_cursor: {type: [string, 'null']}
    X402Supported:
      description: What the facilitator settles
      content: {application/json: {schema: {$ref: '#/components/schemas/X402Supported'}}}
    X402Verification:
      description: The verdict
      content: {application/json: {schema: {$ref: '#/components/schemas/X402Verification'}}}
    X402Settlement:
      description: The outcome
      content: {application/json: {schema: {$ref: '#/components/schemas/X402Settlement'}}}
    X402Payment:
      description: The payment
      content: {application/json: {schema: {$ref: '#/components/schemas/X402Payment'}}}
    Paywall:
      description: The paywall
      content: {application/json: {schema: {$ref: '#/components/schemas/Paywall'}}}
    X402PaymentList:
      description: One page
      content:
        application/json:
          schema:
            type: object
            required: [data, next_cursor]
            properties:
              data: {type: array, items: {$ref: '#/components/schemas/X402Payment'}}
              next_cursor: {type: [string, 'null']}
    PaywallList:
      description: One page
      content:
        application/json:
          schema:
            type: object
            required: [data, next_cursor]
            properties:
              data: {type: array, items: {$ref: '#/components/schemas/Paywall'}}
              next_cursor: {type: [string, 'null']}
    PaymentRequired:
      description: The price. After a payment that failed, `PAYMENT-RESPONSE` says why.
      headers:
        PAYMENT-REQUIRED: {schema: {type: string}, description: The body in base64.}
        PAYMENT-RESPONSE: {schema: {type: string}, description: A settlement in base64.}
      content: {application/json: {schema: {$ref: '#/components/schemas/X402PaymentRequired'}}}
    Proxied:
      description: The upstream's answer, or a refusal
      headers:
        PAYMENT-RESPONSE: {schema: {type: string}, description: 'A settlement in base64, if the call was charged.'}
      content:
        application/problem+json: {schema: {$ref: '#/components/schemas/Problem'}}
        '*/*': {schema: {}}
  schemas:
    Amount: {type: string, pattern: '^[0-9]+(\.[0-9]+)?$', description: 'Whole units, with at most 7 places.', examples: ['12.5000000']}
    SignedAmount: {type: string, pattern: '^-?[0-9]+\.[0-9]{7}$', description: An amount or a total that may be negative.}
    Asset: {type: string, pattern: '^(native|[A-Za-z0-9]{1,12}:G[A-Z2-7]{55})$'}
    AssetName: {type: string, description: '`native`, `XLM`, `CODE:ISSUER`, or a code that fits one enabled asset.'}
    Address: {type: string, pattern: '^(G[A-Z2-7]{55}|M[A-Z2-7]{68})$'}
    Party: {type: string, description: 'An account id, or a Stellar address, which gets an account if it has none.'}
    Tag: {type: string, pattern: '^[0-9]+$', description: An unsigned 64-bit number.}
    MemoType: {type: string, enum: [text, id, hash, return], description: '`text` by default. A hash is in hex or base64.'}
    Role: {type: string, enum: [member, operator, admin]}
    Metadata: {type: object, maxProperties: 50, description: 'Your own data, up to 4,096 bytes of JSON.'}
    Version: {type: integer, description: Grows with each change to the object.}
    WithdrawalStatus: {type: string, enum: [awaiting_approval, queued, submitted, confirmed, failed, needs_review]}
    Splits:
      type: array
      maxItems: 20
      description: Each share rounds down, and the rest goes to the main recipient.
      items:
        type: object
        required: [to]
        additionalProperties: false
        properties:
          to: {$ref: '#/components/schemas/Party'}
          bps: {type: integer, minimum: 0, maximum: 10000, description: 'Required, unless `fixed_amount` is given.'}
          fixed_amount: {$ref: '#/components/schemas/Amount', description: 'An exact amount, in place of `bps`.'}
          hold_seconds: {type: integer, minimum: 0, maximum: 31536000, description: 'How long the share waits in escrow, where refunds take their part of it. Not for transfers.'}
    HumanRate:
      description: Exact on a stream by time, and otherwise rounded down to whole stroops for each ledger. A month is 30 days and a year 365.
      type: object
      required: [amount, per]
      additionalProperties: false
      properties:
        amount: {$ref: '#/components/schemas/Amount'}
        per: {type: string, enum: [second, minute, hour, day, week, month, year]}
    AutoClaimRequest:
      type: object
      required: [every_ledgers]
      additionalProperties: false
      properties:
        every_ledgers: {type: integer, minimum: 1, maximum: 100000000}
        withdraw: {type: boolean, description: 'Also withdraw each claim to the recipient''s address.'}
    SignedChallenge:
      type: object
      required: [transaction]
      additionalProperties: false
      properties:
        transaction: {type: string}
    MaxFee: {$ref: '#/components/schemas/Amount', description: 'The most that the request may be charged, in its asset. Above it the answer is 409 `fee_changed`.'}
    Problem:
      description: An RFC 9457 problem.
      type: object
      required: [title, status, code, detail]
      properties:
        title: {type: string}
        status: {type: integer}
        code: {type: string, description: 'Stable; `docs/api.md` lists them.'}
        detail: {type: string}
        field: {type: string}
        error: {type: string, description: 'On `/auth` only, the detail again.'}
    Ledger:
      type: object
      required: [sequence, closed_at, stale, lag_ledgers, lag_seconds, problem]
      properties:
        sequence: {type: integer}
        closed_at: {type: string, format: date-time}
        stale: {type: boolean}
        lag_ledgers: {type: integer, description: How far the node is known to be ahead.}
        lag_seconds: {type: [integer, 'null'], description: Since a replica last caught up.}
        problem: {type: [string, 'null'], description: Why reading has stopped.}
    Audit:
      type: object
      required: [balanced, custody_checked, custody_ledger, assets, problems, warnings]
      properties:
        balanced: {type: boolean}
        custody_checked: {type: boolean, description: 'False if no node gave custody''s balances.'}
        custody_ledger: {type: [integer, 'null']}
        assets: {type: array, items: {$ref: '#/components/schemas/AuditedAsset'}}
        problems: {type: array, items: {type: string}}
        warnings: {type: array, items: {type: string}}
    Custody:
      type: object
      required: [account, assets, unexplained_debits, cold_storage, signers]
      properties:
        account: {$ref: '#/components/schemas/Address'}
        assets: {type: array, items: {$ref: '#/components/schemas/CustodyStatus'}}
        unexplained_debits: {type: integer, description: Payouts are held while there are any.}
        cold_storage: {type: array, items: {$ref: '#/components/schemas/ColdStorage'}}
        signers: {type: array, items: {$ref: '#/components/schemas/AccountSigners'}, description: Of custody and of each cold account.}
    ColdStorage:
      type: object
      required: [asset, cold_account, hot_max, hot_target, problem, refill_needed, version]
      properties:
        asset: {$ref: '#/components/schemas/Asset'}
        cold_account: {oneOf: [{$ref: '#/components/schemas/Address'}, {type: 'null'}]}
        hot_max: {oneOf: [{$ref: '#/components/schemas/Amount'}, {type: 'null'}]}
        hot_target: {oneOf: [{$ref: '#/components/schemas/Amount'}, {type: 'null'}]}
        problem: {type: [string, 'null'], description: 'Why the cold account fails its check, which stops sweeps.'}
        refill_needed: {type: boolean, description: Payouts wait for money that is in cold storage.}
        version: {$ref: '#/components/schemas/Version'}
    ColdBalance:
      type: object
      required: [asset, cold_account, retired, balance, opening_balance, custody]
      properties:
        asset: {$ref: '#/components/schemas/Asset'}
        cold_account: {$ref: '#/components/schemas/Address'}
        retired: {type: boolean, description: 'It is not swept to, and counts until it is empty.'}
        balance: {$ref: '#/components/schemas/Amount'}
        opening_balance: {$ref: '#/components/schemas/Amount'}
        custody: {$ref: '#/components/schemas/Amount'}
    Refill:
      type: object
      required: [id, asset, amount, cold_account, tx_hash, ledger, created_at]
      properties:
        id: {type: string}
        asset: {$ref: '#/components/schemas/Asset'}
        amount: {$ref: '#/components/schemas/Amount'}
        cold_account: {$ref: '#/components/schemas/Address'}
        tx_hash: {type: string}
        ledger: {type: integer}
        created_at: {type: string, format: date-time}
    RefillOffer:
      type: object
      required: [asset, amount, from, to, transaction, tx_hash, uri, network_passphrase, expires_at, signers, thresholds]
      properties:
        asset: {$ref: '#/components/schemas/Asset'}
        amount: {$ref: '#/components/schemas/Amount'}
        from: {$ref: '#/components/schemas/Address'}
        to: {$ref: '#/components/schemas/Address'}
        transaction: {type: string, description: The unsigned envelope in base64 XDR.}
        tx_hash: {type: string}
        uri: {type: string, description: The same as a SEP-7 link.}
        network_passphrase: {type: string}
        expires_at: {type: string, format: date-time}
        signers: {type: array, items: {$ref: '#/components/schemas/Signer'}}
        thresholds: {$ref: '#/components/schemas/Thresholds'}
    Signer:
      type: object
      required: [key, weight]
      properties:
        key: {type: string, description: 'A G address, or base64 XDR for any other kind of signer.'}
        weight: {type: integer}
    Thresholds:
      type: object
      required: [low, medium, high]
      properties:
        low: {type: integer}
        medium: {type: integer}
        high: {type: integer}
    AccountSigners:
      type: object
      required: [account, changed_at, confirmed, version, signers, thresholds]
      properties:
        account: {$ref: '#/components/schemas/Address'}
        changed_at: {type: [string, 'null'], format: date-time}
        confirmed: {type: boolean, description: False from a change until an admin confirms it.}
        version: {$ref: '#/components/schemas/Version'}
        signers: {type: array, items: {$ref: '#/components/schemas/Signer'}}
        thresholds: {$ref: '#/components/schemas/Thresholds'}
    Protection:
      type: object
      required: [name, title, enabled, detail]
      properties:
        name: {type: string}
        title: {type: string}
        enabled: {type: boolean}
        detail: {type: string}
    CustodyStatus:
      type: object
      required: [asset, frozen, stopped, gap, version]
      properties:
        asset: {$ref: '#/components/schemas/Asset'}
        frozen: {type: boolean, description: 'The issuer has frozen custody''s trustline, so payouts wait.'}
        stopped: {type: boolean, description: 'Custody holds less than it owes, so the asset does not move.'}
        gap: {$ref: '#/components/schemas/Amount', description: What is still to be paid in or written down.}
        version: {$ref: '#/components/schemas/Version'}
    WriteDown:
      type: object
      required: [id, account, asset, amount, reason, created_at]
      properties:
        id: {type: string}
        account: {type: string, description: 'An account id, `fees` or `house`.'}
        asset: {$ref: '#/components/schemas/Asset'}
        amount: {$ref: '#/components/schemas/Amount'}
        reason: {type: string}
        created_at: {type: string, format: date-time}
    DebitStatus: {type: string, enum: [checking, unexplained, explained]}
    Debit:
      type: object
      required: [id, tx_hash, kind, asset, amount, cold_account, to, operations, status, note, ledger, created_at]
      properties:
        id: {type: string}
        tx_hash: {type: string}
        kind: {type: string, enum: [transfer, burn, fee]}
        asset: {$ref: '#/components/schemas/Asset'}
        amount: {$ref: '#/components/schemas/Amount', description: The total of its operations.}
        cold_account: {type: [string, 'null'], description: 'The account that paid, if it was not custody.'}
        to: {type: [string, 'null'], description: Where the first of its operations paid.}
        operations: {type: integer}
        status: {$ref: '#/components/schemas/DebitStatus'}
        note: {type: [string, 'null']}
        ledger: {type: integer}
        created_at: {type: string, format: date-time}
    ExplainedDebits:
      type: object
      required: [explained, more]
      properties:
        explained: {type: integer}
        more: {type: boolean, description: 'More match, so repeat the request with a new idempotency key.'}
    AuditedAsset:
      type: object
      required: [asset, owed, custody, cold, cold_opening_balance, opening_balance, house, network_fees, written_off, in_flight, difference]
      properties:
        asset: {$ref: '#/components/schemas/Asset'}
        owed: {$ref: '#/components/schemas/SignedAmount'}
        custody: {oneOf: [{$ref: '#/components/schemas/Amount'}, {type: 'null'}]}
        opening_balance: {oneOf: [{$ref: '#/components/schemas/Amount'}, {type: 'null'}]}
        cold: {oneOf: [{$ref: '#/components/schemas/SignedAmount'}, {type: 'null'}]}
        cold_opening_balance: {$ref: '#/components/schemas/SignedAmount'}
        house: {$ref: '#/components/schemas/SignedAmount'}
        network_fees: {$ref: '#/components/schemas/SignedAmount'}
        written_off: {$ref: '#/components/schemas/SignedAmount', description: Shortfalls that were paid in or written down.}
        in_flight: {$ref: '#/components/schemas/SignedAmount'}
        difference: {oneOf: [{$ref: '#/components/schemas/SignedAmount'}, {type: 'null'}], description: What custody holds beyond what the books expect.}
    Settings:
      type: object
      required: [paused, allow_list_only, kyc_required, remittance_fee_bps, refund_fee_bps, payment_fee_bps, version]
      properties:
        paused: {type: boolean}
        allow_list_only: {type: boolean}
        kyc_required: {type: boolean}
        two_admins: {type: boolean}
        remittance_fee_bps: {type: integer, minimum: 0, maximum: 10000}
        refund_fee_bps: {type: integer, minimum: 0, maximum: 10000}
        payment_fee_bps: {type: integer, minimum: 0, maximum: 10000}
        version: {$ref: '#/components/schemas/Version'}
    ListedAsset:
      type: object
      required: [asset, code, issuer, enabled, suspicious, trusted, opening_balance]
      properties:
        asset: {$ref: '#/components/schemas/Asset'}
        code: {type: string}
        issuer: {type: [string, 'null']}
        enabled: {type: boolean}
        suspicious: {type: boolean, description: 'Its last check found evidence against it.'}
        trusted: {type: boolean, description: 'An admin has overruled its checks.'}
        frozen: {type: boolean, description: 'The issuer has frozen custody''s trustline, so payouts wait.'}
        stopped: {type: boolean, description: 'Custody holds less than it owes, so the asset does not move.'}
        opening_balance: {oneOf: [{$ref: '#/components/schemas/Amount'}, {type: 'null'}], description: Shown to staff only.}
        contract: {type: string, description: 'Only in the list: its token contract, by which x402 names it.'}
    Event:
      type: object
      required: [id, type, timestamp, ledger, cursor, actor, data]
      properties:
        id: {type: string}
        type: {type: string}
        timestamp: {type: string, format: date-time}
        ledger: {type: integer}
        cursor: {type: string}
        actor: {type: [string, 'null'], description: The account whose request caused it.}
        data: {type: object, description: The object after the change.}
        partial: {type: boolean, description: 'Present and true if `data` leaves out what is private to the object''s owner.'}
    Challenge:
      type: object
      required: [transaction, network_passphrase]
      properties:
        transaction: {type: string}
        network_passphrase: {type: string}
    Token:
      type: object
      required: [token]
      properties:
        token: {type: string}
    DepositAddress:
      type: object
      required: [address, account, memo]
      properties:
        address: {$ref: '#/components/schemas/Address', description: 'An M address, which needs no memo.'}
        account: {$ref: '#/components/schemas/Address'}
        memo: {$ref: '#/components/schemas/Tag'}
    AccountBalances:
      type: object
      required: [ledger, balances]
      properties:
        ledger: {type: integer, description: The ledger that the figures are for.}
        balances:
          type: array
          items:
            type: object
            required: [asset, available, claimable, in_streams, in_escrows]
            properties:
              asset: {$ref: '#/components/schemas/Asset'}
              available: {$ref: '#/components/schemas/Amount'}
              claimable: {type: string, description: What it can claim from the streams that it receives.}
              in_streams: {type: string, description: What it has put into open streams and has not yet streamed.}
              in_escrows: {type: string, description: 'What its unfinished remittances, withdrawals, refunds and settlements hold.'}
    AccountStanding:
      type: object
      required: [paused, restriction]
      properties:
        paused: {type: boolean, description: Whether the whole gateway is paused.}
        restriction: {type: [string, 'null'], description: 'The error code with which a control rejects this account, such as `account_blocked`.'}
    Balance:
      type: object
      required: [asset, available]
      properties:
        asset: {$ref: '#/components/schemas/Asset'}
        available: {$ref: '#/components/schemas/Amount'}
    Account:
      type: object
      required: [id, name, address, deposit_tag, role, disabled, blocked, allowed, kyc_status, kyc_expires_at,
        deposit, balances, metadata, created_at, version]
      properties:
        id: {type: string}
        name: {type: [string, 'null']}
        address: {oneOf: [{$ref: '#/components/schemas/Address'}, {type: 'null'}]}
        deposit_tag: {$ref: '#/components/schemas/Tag'}
        role: {$ref: '#/components/schemas/Role'}
        disabled: {type: boolean}
        blocked: {type: boolean}
        allowed: {type: boolean}
        pooled: {type: boolean}
        kyc_status: {type: string, enum: [none, pending, approved, rejected]}
        kyc_expires_at: {type: [string, 'null'], format: date-time}
        deposit: {$ref: '#/components/schemas/DepositAddress'}
        balances: {type: array, items: {$ref: '#/components/schemas/Balance'}}
        api_key: {type: string, description: Only when the account is opened.}
        scopes: {type: array, items: {$ref: '#/components/schemas/Scope'}, description: 'Those of the key in use. Only from `GET /v1/accounts/me`.'}
        metadata: {$ref: '#/components/schemas/Metadata'}
        created_at: {type: string, format: date-time}
        version: {$ref: '#/components/schemas/Version'}
    Entry:
      type: object
      required: [entry, kind, reference, asset, amount, ledger, created_at]
      properties:
        entry: {type: string}
        kind: {type: string}
        reference: {type: string, description: The object that moved the money.}
        asset: {$ref: '#/components/schemas/Asset'}
        amount: {$ref: '#/components/schemas/SignedAmount'}
        ledger: {type: integer}
        created_at: {type: string, format: date-time}
    Scope: {type: string, enum: [read, bill, spend, manage]}
    Key:
      type: object
      required: [id, account, name, hint, created_at, revoked_at]
      properties:
        id: {type: string}
        account: {type: string}
        name: {type: [string, 'null']}
        hint: {type: string, description: The last characters of the key.}
        api_key: {type: string, description: Only when the key is made.}
        scopes: {type: array, items: {$ref: '#/components/schemas/Scope'}}
        expires_at: {type: [string, 'null'], format: date-time}
        shown_to: {type: array, items: {type: string}, description: 'The other admins who saw this key, or one that made it, while `two_admins` was on.'}
        last_used_at: {type: [string, 'null'], format: date-time, description: 'To about a minute. Null if it is unused, and outside lists.'}
        created_at: {type: string, format: date-time}
        revoked_at: {type: [string, 'null'], format: date-time}
    Share:
      type: object
      required: [to, bps, amount]
      properties:
        to: {type: string}
        bps: {type: integer}
        fixed_amount: {oneOf: [{$ref: '#/components/schemas/Amount'}, {type: 'null'}]}
        amount: {$ref: '#/components/schemas/Amount'}
    Transfer:
      type: object
      required: [id, from, to, asset, amount, splits, description, metadata, ledger, created_at, version]
      properties:
        id: {type: string}
        from: {type: string}
        to: {type: string}
        asset: {$ref: '#/components/schemas/Asset'}
        amount: {$ref: '#/components/schemas/Amount'}
        splits: {type: array, items: {$ref: '#/components/schemas/Share'}}
        description: {type: [string, 'null']}
        metadata: {$ref: '#/components/schemas/Metadata'}
        ledger: {type: integer}
        created_at: {type: string, format: date-time}
        version: {$ref: '#/components/schemas/Version'}
        returned:
          type: object
          description: Only if an admin has returned it.
          required: [transfer, amount, reason, created_at]
          properties:
            transfer: {type: string, description: The transfer that took the money back.}
            amount: {$ref: '#/components/schemas/Amount'}
            reason: {type: string}
            created_at: {type: string, format: date-time}
        returnable: {type: boolean, description: 'Only for operators and admins, and only if true: nobody has opened the account of `to`.'}
    Deposit:
      type: object
      required: [id, account, asset, amount, from, tag, memo, memo_type, status, reason, withdrawal, ledger, tx_hash,
        event_id, created_at, version]
      properties:
        id: {type: string}
        account: {type: [string, 'null']}
        asset: {$ref: '#/components/schemas/Asset'}
        amount: {$ref: '#/components/schemas/Amount'}
        from: {type: string, description: 'An account, contract, pool or claimable balance.'}
        tag: {oneOf: [{$ref: '#/components/schemas/Tag'}, {type: 'null'}]}
        memo: {type: [string, 'null']}
        memo_type: {oneOf: [{$ref: '#/components/schemas/MemoType'}, {type: 'null'}]}
        status: {type: string, enum: [credited, unmatched, returned]}
        reason: {type: [string, 'null'], description: Why it is unmatched.}
        withdrawal: {type: [string, 'null'], description: The payout that returns it.}
        ledger: {type: integer}
        tx_hash: {type: string}
        event_id: {type: string}
        created_at: {type: string, format: date-time}
        version: {$ref: '#/components/schemas/Version'}
    Withdrawal:
      type: object
      required: [id, account, purpose, reference, asset, amount, destination, memo, memo_type, status, tx_hash,
        ledger, failure_code, waiting_reason, detail, metadata, created_at, version]
      properties:
        id: {type: string}
        account: {type: [string, 'null']}
        purpose: {type: string}
        reference: {type: [string, 'null'], description: The object that started it.}
        asset: {$ref: '#/components/schemas/Asset'}
        amount: {$ref: '#/components/schemas/Amount'}
        fee: {$ref: '#/components/schemas/Amount'}
        destination: {$ref: '#/components/schemas/Address'}
        memo: {type: [string, 'null']}
        memo_type: {oneOf: [{$ref: '#/components/schemas/MemoType'}, {type: 'null'}]}
        status: {$ref: '#/components/schemas/WithdrawalStatus'}
        tx_hash: {type: [string, 'null'], description: Stays null if it is settled inside the books.}
        ledger: {type: [integer, 'null']}
        failure_code: {type: [string, 'null']}
        waiting_reason: {type: [string, 'null']}
        review: {enum: [required, released, null], description: Set if it took its owner above `review_above`.}
        detail: {type: [string, 'null'], description: The failure code or waiting reason in words.}
        metadata: {$ref: '#/components/schemas/Metadata'}
        created_at: {type: string, format: date-time}
        version: {$ref: '#/components/schemas/Version'}
    WithdrawalRules:
      type: object
      required: [asset, account, minimum, fee, review_above, daily_limit, gateway_daily_limit, x402_fee_budget, version]
      properties:
        asset: {$ref: '#/components/schemas/Asset'}
        account: {type: [string, 'null'], description: Null for the asset's own rules.}
        minimum: {oneOf: [{$ref: '#/components/schemas/Amount'}, {type: 'null'}]}
        fee: {oneOf: [{$ref: '#/components/schemas/Amount'}, {type: 'null'}]}
        review_above: {oneOf: [{$ref: '#/components/schemas/Amount'}, {type: 'null'}]}
        daily_limit: {oneOf: [{$ref: '#/components/schemas/Amount'}, {type: 'null'}]}
        gateway_daily_limit: {oneOf: [{$ref: '#/components/schemas/Amount'}, {type: 'null'}]}
        x402_fee_budget: {oneOf: [{$ref: '#/components/schemas/Amount'}, {type: 'null'}]}
        version: {type: integer, description: 0 until they are first set.}
        gateway_used: {type: [string, 'null'], description: 'In a GET by staff, what counts toward `gateway_daily_limit`.'}
    AccountWithdrawalRules:
      type: object
      required: [asset, account, minimum, fee, review_above, daily_limit, gateway_daily_limit, x402_fee_budget, version,
        effective, used, x402_fees_used]
      properties:
        asset: {$ref: '#/components/schemas/Asset'}
        account: {type: [string, 'null'], description: Null for the asset's own rules.}
        minimum: {oneOf: [{$ref: '#/components/schemas/Amount'}, {type: 'null'}]}
        fee: {oneOf: [{$ref: '#/components/schemas/Amount'}, {type: 'null'}]}
        review_above: {oneOf: [{$ref: '#/components/schemas/Amount'}, {type: 'null'}]}
        daily_limit: {oneOf: [{$ref: '#/components/schemas/Amount'}, {type: 'null'}]}
        gateway_daily_limit: {oneOf: [{$ref: '#/components/schemas/Amount'}, {type: 'null'}]}
        x402_fee_budget: {oneOf: [{$ref: '#/components/schemas/Amount'}, {type: 'null'}]}
        version: {type: integer, description: 0 until they are first set.}
        effective: {$ref: '#/components/schemas/WithdrawalRules'}
        used: {type: string, description: What has left the account in the last 24 hours.}
        x402_fees_used: {type: string, description: What counts toward `x402_fee_budget`.}
    SavedDestination:
      type: object
      required: [id, name, destination, memo, memo_type, usable_at]
      properties:
        id: {type: string}
        name: {type: [string, 'null']}
        destination: {type: string}
        memo: {type: [string, 'null']}
        memo_type: {oneOf: [{$ref: '#/components/schemas/MemoType'}, {type: 'null'}]}
        usable_at: {type: string, format: date-time}
        usable: {type: boolean}
    SavedDestinations:
      type: object
      required: [account, restricted, lifts_at, delay_seconds, destinations, version]
      properties:
        account: {type: string}
        restricted: {type: boolean}
        lifts_at: {type: [string, 'null'], format: date-time}
        delay_seconds: {type: integer}
        destinations: {type: array, items: {$ref: '#/components/schemas/SavedDestination'}}
        changed: {$ref: '#/components/schemas/SavedDestination'}
        version: {type: integer, description: 0 until the first change.}
    PayoutHold:
      type: object
      required: [held, since, evidence]
      properties:
        held: {type: boolean}
        since: {type: [string, 'null'], format: date-time}
        evidence: {type: [string, 'null']}
    RecipientAutoClaimRequest:
      type: object
      required: [every_ledgers]
      additionalProperties: false
      properties:
        every_ledgers: {type: integer, minimum: 1, maximum: 100000000}
        withdraw: {type: boolean, description: Also withdraw each claim.}
        destination: {type: string, description: 'A G or M address. By default the recipient''s own.'}
        memo: {type: string}
        memo_type: {$ref: '#/components/schemas/MemoType'}
    StreamStop:
      type: object
      additionalProperties: false
      properties:
        reason: {type: string, maxLength: 500, description: Shown to both parties. An admin must give one.}
    StreamDelivery:
      type: object
      required: [failure_code, undelivered, failures]
      properties:
        failure_code: {type: string, description: Why the last withdrawal failed.}
        undelivered: {$ref: '#/components/schemas/Amount', description: 'What failed withdrawals left in the recipient''s balance.'}
        failures: {type: integer, description: How many have failed since one last arrived.}
    AutoClaim:
      type: object
      required: [every_ledgers, withdraw, next_ledger]
      properties:
        every_ledgers: {type: integer}
        withdraw: {type: boolean}
        destination: {type: [string, 'null'], description: 'Null for the recipient''s own address.'}
        memo: {type: [string, 'null']}
        memo_type: {type: [string, 'null']}
        next_ledger: {type: integer}
        needs_approval: {type: boolean, description: 'It only claims, because the current approval policy has not approved its withdrawals.'}
    Stream:
      type: object
      required: [id, payer, recipient, asset, status, rate_per_ledger, deposited, streamed, claimed, claimable,
        refundable, refunded, arrears, on_dry, auto_claim, start_ledger, low_funds_at_ledger, dry_at_ledger, ledger,
        metadata, created_at, version]
      properties:
        id: {type: string}
        payer: {type: string}
        recipient: {type: string}
        asset: {$ref: '#/components/schemas/Asset'}
        status: {type: string, enum: [active, paused, dry, closed]}
        rate_per_ledger: {$ref: '#/components/schemas/Amount'}
        deposited: {$ref: '#/components/schemas/Amount'}
        streamed: {$ref: '#/components/schemas/Amount'}
        claimed: {$ref: '#/components/schemas/Amount'}
        claimable: {$ref: '#/components/schemas/Amount'}
        refundable: {$ref: '#/components/schemas/Amount'}
        refunded: {$ref: '#/components/schemas/Amount'}
        arrears: {$ref: '#/components/schemas/Amount'}
        on_dry: {type: string, enum: [accrue, stop]}
        auto_claim: {oneOf: [{$ref: '#/components/schemas/AutoClaim'}, {type: 'null'}]}
        clock: {type: string, enum: [ledger, time]}
        rate: {oneOf: [{$ref: '#/components/schemas/HumanRate'}, {type: 'null'}], description: The rate as it was asked for.}
        forgiven: {$ref: '#/components/schemas/Amount', description: The arrears that its close cancelled.}
        delivery: {oneOf: [{$ref: '#/components/schemas/StreamDelivery'}, {type: 'null'}], description: Null unless its withdrawals are failing.}
        reason: {type: [string, 'null'], description: Why it was paused or closed.}
        stopped_by_admin: {type: boolean}
        description: {type: [string, 'null']}
        as_of: {type: string, format: date-time, description: 'The close time of `ledger`. Only a stream by time has this field and the next eight.'}
        total: {oneOf: [{$ref: '#/components/schemas/Amount'}, {type: 'null'}]}
        accrued: {$ref: '#/components/schemas/Amount', description: 'All that has been earned, including arrears and what a cliff holds back.'}
        starts_at: {type: string, format: date-time}
        cliff_at: {type: [string, 'null'], format: date-time}
        ends_at: {type: [string, 'null'], format: date-time}
        ended: {type: boolean}
        low_funds_at: {type: [string, 'null'], format: date-time}
        dry_at: {type: [string, 'null'], format: date-time, description: 'Null while paused or closed, or if the deposit lasts to the end.'}
        start_ledger: {type: integer, description: 'On a stream by time, this and the other fields in ledgers are estimates.'}
        low_funds_at_ledger: {type: [integer, 'null']}
        dry_at_ledger: {type: [integer, 'null'], description: Null while paused or closed.}
        ledger: {type: integer, description: The ledger that the amounts are for.}
        amount: {$ref: '#/components/schemas/Amount', description: 'What a claim or close paid the recipient, or a top-up added.'}
        withdrawal: {type: [string, 'null'], description: The withdrawal that a claim or close started.}
        metadata: {$ref: '#/components/schemas/Metadata'}
        created_at: {type: string, format: date-time}
        version: {$ref: '#/components/schemas/Version'}
    Sandbox:
      type: object
      required: [passphrase, rpc_url, custody_account, assets]
      properties:
        passphrase: {type: string}
        rpc_url: {type: string}
        custody_account: {$ref: '#/components/schemas/Address'}
        assets: {type: array, items: {$ref: '#/components/schemas/Asset'}}
    Funding:
      type: object
      required: [address, asset, amount]
      properties:
        address: {$ref: '#/components/schemas/Address'}
        asset: {$ref: '#/components/schemas/Asset'}
        amount: {$ref: '#/components/schemas/Amount'}
    ClosedLedgers:
      type: object
      required: [sequence]
      properties:
        sequence: {type: integer}
    WebhookEndpoint:
      type: object
      required: [id, account, url, description, event_types, all_accounts, status, disabled_reason, previous_secret_expires_at, created_at, updated_at, version]
      properties:
        id: {type: string}
        account: {type: string}
        url: {type: string}
        description: {type: [string, 'null']}
        event_types: {type: array, items: {type: string}}
        unmatched_event_types:
          type: array
          description: The patterns in `event_types` that match no type of event, each with the most similar one that does.
          items:
            type: object
            required: [pattern, nearest]
            properties:
              pattern: {type: string}
              nearest: {type: string}
        header_names: {type: array, items: {type: string}}
        replayed: {type: integer, description: 'Only in the answer to a replay: how many failed deliveries it covers, up to 100,000.'}
        pending: {type: integer, description: 'Only in the answer to a replay: how many deliveries had not yet ended, up to 100,000.'}
        waiting_until: {type: string, format: date-time, description: 'Only when one endpoint is read, during a wait that its receiver asked for with a 429.'}
        catching_up_from: {type: string, description: 'Only when one endpoint is read, while it is behind: the event cursor after which it has no deliveries yet.'}
        all_accounts: {type: boolean}
        status: {type: string, enum: [active, paused, disabled, deleted]}
        disabled_reason: {type: [string, 'null'], description: '`gone` after a 410, or `failing` after days of failure.'}
        secret: {type: string, description: Only in the answer to a creation or a rotation.}
        previous_secret_expires_at: {type: [string, 'null'], format: date-time}
        created_at: {type: string, format: date-time}
        updated_at: {type: string, format: date-time}
        version: {type: integer}
    WebhookDelivery:
      type: object
      required: [id, endpoint, event, event_type, status, attempts, next_attempt_at, created_at]
      properties:
        id: {type: string}
        endpoint: {type: string}
        event: {type: string, description: 'The id of the event, which is sent as `webhook-id`.'}
        event_type: {type: string}
        status: {type: string, enum: [pending, succeeded, failed]}
        attempts: {type: integer}
        next_attempt_at: {type: [string, 'null'], format: date-time}
        created_at: {type: string, format: date-time}
    WebhookAttempt:
      type: object
      required: [id, endpoint, delivery, outcome, response_status, response_body, latency_ms, created_at]
      properties:
        id: {type: string}
        endpoint: {type: string}
        delivery: {type: string}
        outcome: {type: string, enum: [succeeded, rejected, gone, timeout, unknown_host, connection_failed, tls_failed, forbidden_address, withheld]}
        response_status: {type: [integer, 'null']}
        response_body: {type: [string, 'null'], description: The first 1024 bytes of the reply.}
        latency_ms: {type: integer}
        created_at: {type: string, format: date-time}
    RemittanceStatus: {type: string, enum: [pending, processing, completed, cancelled, failed]}
    RemittanceRequest:
      type: object
      required: [agent, asset, amount]
      additionalProperties: false
      properties:
        agent: {$ref: '#/components/schemas/Party'}
        asset: {$ref: '#/components/schemas/AssetName'}
        amount: {$ref: '#/components/schemas/Amount', description: 'What the sender locks. Fees come out of it.'}
        currency: {type: string, pattern: '^[A-Za-z]{3}$'}
        country: {type: string, pattern: '^[A-Za-z]{2}$'}
        integrator: {type: string, description: 'A registered integrator''s account id.'}
        not_before: {type: string, format: date-time, description: 'No payout before this ledger close time.'}
        expires_in_seconds: {type: integer, minimum: 1, maximum: 315360000}
        proof_commitment: {type: string, pattern: '^[0-9a-fA-F]{64}$', description: 'The SHA-256 of the pickup code.'}
        beneficiary: {type: object, maxProperties: 50, description: 'Whom to pay, in up to 4,096 bytes of JSON. Stored encrypted.'}
        metadata: {$ref: '#/components/schemas/Metadata'}
        max_fee: {$ref: '#/components/schemas/MaxFee'}
    RemittanceQuote:
      type: object
      required: [asset, amount, fee_bps, fee, integrator, integrator_fee_bps, integrator_fee, agent_amount]
      properties:
        asset: {$ref: '#/components/schemas/Asset'}
        amount: {$ref: '#/components/schemas/Amount'}
        fee_bps: {type: integer, minimum: 0, maximum: 10000}
        fee: {$ref: '#/components/schemas/Amount', description: 'The platform''s fee.'}
        integrator: {type: [string, 'null']}
        integrator_fee_bps: {type: integer, minimum: 0, maximum: 10000}
        integrator_fee: {$ref: '#/components/schemas/Amount'}
        agent_amount: {$ref: '#/components/schemas/Amount', description: 'The amount less both fees.'}
    Remittance:
      type: object
      required: [id, status, sender, agent, asset, amount, fee_bps, fee, integrator, integrator_fee_bps,
        integrator_fee, agent_amount, currency, country, not_before, expires_at, proof_required, proof_tries_left,
        disputed, overdue, needs_review, reason, purpose, reference, beneficiary, history, metadata, created_at,
        version]
      properties:
        id: {type: string}
        status: {$ref: '#/components/schemas/RemittanceStatus'}
        sender: {type: string}
        agent: {type: string}
        asset: {$ref: '#/components/schemas/Asset'}
        amount: {$ref: '#/components/schemas/Amount'}
        fee_bps: {type: integer, minimum: 0, maximum: 10000}
        fee: {$ref: '#/components/schemas/Amount', description: 'The platform''s fee.'}
        integrator: {type: [string, 'null']}
        integrator_fee_bps: {type: integer, minimum: 0, maximum: 10000}
        integrator_fee: {$ref: '#/components/schemas/Amount'}
        agent_amount: {$ref: '#/components/schemas/Amount', description: 'The amount less both fees.'}
        commission_bps: {type: integer, minimum: 0, maximum: 10000, description: 'The agent''s share of `fee`, fixed at creation.'}
        commission: {$ref: '#/components/schemas/Amount', description: 'What the platform pays the agent on completion, beside `agent_amount`.'}
        currency: {type: [string, 'null']}
        country: {type: [string, 'null']}
        not_before: {type: [string, 'null'], format: date-time}
        expires_at: {type: [string, 'null'], format: date-time}
        proof_required: {type: boolean}
        proof_tries_left: {type: [integer, 'null']}
        proof_commitment: {type: string, description: 'Shown to the sender only.'}
        proof_accepted: {type: boolean, description: 'The agent presented the right code in a dispute.'}
        locked: {type: boolean, description: 'It is open, and its pickup code has no tries left.'}
        declined: {type: boolean, description: 'Its agent cancelled it.'}
        agent_removed: {type: boolean, description: 'It is pending, and its agent was removed.'}
        complaint_open: {type: boolean, description: 'A complaint waits for an operator.'}
        complaints: {type: array, items: {$ref: '#/components/schemas/RemittanceComplaint'}}
        complain_before: {type: [string, 'null'], format: date-time, description: 'Null unless it is completed.'}
        disputed: {type: boolean, description: 'It stays true after the end.'}
        overdue: {type: boolean, description: 'It expired while processing.'}
        needs_review: {type: boolean, description: 'It is processing, and disputed or overdue.'}
        reason: {type: [string, 'null'], description: 'Given with the last step, not counting the deadline, statements and tries of the code.'}
        dispute_reason: {type: [string, 'null'], description: 'Given with the dispute. It stays after the end.'}
        blocked_reason: {type: string, enum: [paused, asset_stopped, agent_restricted, sender_restricted], description: 'Only in a read, and only while it is open and cannot be paid out. It changes without a new `version`.'}
        purpose: {type: string}
        reference: {type: [string, 'null'], description: 'The object that started it.'}
        beneficiary: {type: [object, 'null']}
        history: {type: array, items: {$ref: '#/components/schemas/RemittanceStep'}}
        metadata: {$ref: '#/components/schemas/Metadata'}
        created_at: {type: string, format: date-time}
        version: {$ref: '#/components/schemas/Version'}
    RemittanceStep:
      type: object
      required: [step, ledger, at, actor, reason]
      properties:
        step: {type: string, enum: [created, processing, proof_rejected, overdue, disputed, resolved, completed, cancelled, failed,
          declined, agent_removed, agent_restored, locked, code_changed, proof_accepted, statement_added, conceded]}
        ledger: {type: integer}
        at: {type: string, format: date-time, description: 'The ledger''s close time.'}
        actor: {type: [string, 'null'], description: 'Null if a deadline or the agent''s registration caused it.'}
        reason: {type: [string, 'null']}
    RemittanceComplaint:
      type: object
      required: [reason, filed_at, statements, answer, closed_by, closed_at]
      properties:
        reason: {type: string}
        filed_at: {type: string, format: date-time}
        statements: {type: array, items: {$ref: '#/components/schemas/RemittanceStep'}}
        answer: {type: [string, 'null'], description: 'Null while it is open.'}
        closed_by: {type: [string, 'null']}
        closed_at: {type: [string, 'null'], format: date-time}
    RemittanceBatch:
      type: object
      required: [data]
      properties:
        data: {type: array, items: {$ref: '#/components/schemas/Remittance'}}
    RemittanceStats:
      type: object
      required: [count, by_status, declined, completed_volume]
      properties:
        count: {type: integer}
        by_status: {$ref: '#/components/schemas/RemittanceCounts'}
        declined: {type: integer, description: 'Of the cancelled ones.'}
        completed_volume: {type: array, items: {$ref: '#/components/schemas/RemittanceVolume'}}
    RemittanceCounts:
      type: object
      required: [pending, processing, completed, cancelled, failed]
      properties:
        pending: {type: integer}
        processing: {type: integer}
        completed: {type: integer}
        cancelled: {type: integer}
        failed: {type: integer}
    RemittanceVolume:
      type: object
      required: [asset, amount]
      properties:
        asset: {$ref: '#/components/schemas/Asset'}
        amount: {$ref: '#/components/schemas/Amount'}
    Agent:
      type: object
      required: [id, account, name, registered, created_at, version]
      properties:
        id: {type: string, description: 'The same as `account`.'}
        account: {type: string}
        name: {type: [string, 'null']}
        registered: {type: boolean}
        commission_bps: {type: integer, minimum: 0, maximum: 10000, description: 'Its share of the platform''s fee on new remittances.'}
        record: {$ref: '#/components/schemas/AgentRecord', description: 'Only when one agent is read.'}
        created_at: {type: string, format: date-time}
        version: {$ref: '#/components/schemas/Version'}
    AgentRecord:
      type: object
      required: [completed, failed, disputed, open, median_seconds_to_pay]
      properties:
        completed: {type: integer}
        failed: {type: integer}
        declined: {type: integer}
        disputed: {type: integer}
        complaints: {type: integer, description: 'Remittances that have had a complaint.'}
        open_complaints: {type: integer}
        open: {type: integer}
        median_seconds_to_pay: {type: [integer, 'null']}
    Integrator:
      type: object
      required: [id, account, name, registered, fee_bps, created_at, version]
      properties:
        id: {type: string, description: 'The same as `account`.'}
        account: {type: string}
        name: {type: [string, 'null']}
        registered: {type: boolean}
        fee_bps: {type: integer, minimum: 0, maximum: 10000}
        created_at: {type: string, format: date-time}
        version: {$ref: '#/components/schemas/Version'}
    DailyLimit:
      type: object
      required: [currency, country, asset, daily_limit]
      properties:
        currency: {type: string}
        country: {type: string}
        asset: {$ref: '#/components/schemas/Asset'}
        daily_limit: {$ref: '#/components/schemas/Amount'}
    Allowance:
      type: object
      required: [currency, country, asset, daily_limit, used, remaining]
      properties:
        currency: {type: string}
        country: {type: string}
        asset: {$ref: '#/components/schemas/Asset'}
        daily_limit: {$ref: '#/components/schemas/Amount'}
        used: {$ref: '#/components/schemas/Amount'}
        remaining: {$ref: '#/components/schemas/Amount'}
    Fees:
      type: object
      required: [balances]
      properties:
        balances: {type: array, items: {$ref: '#/components/schemas/Balance'}}
    AssetVerification:
      type: object
      required: [asset, status, score, reasons, home_domain, checked_at, next_check_at]
      properties:
        asset: {$ref: '#/components/schemas/Asset'}
        status: {type: string, enum: [verified, unverified, suspicious, unknown]}
        score: {type: [integer, 'null'], minimum: 0, maximum: 100, description: Null when the status is unknown.}
        reasons: {type: array, items: {$ref: '#/components/schemas/VerificationReason'}}
        home_domain: {type: [string, 'null']}
        checked_at: {type: string, format: date-time}
        next_check_at: {type: [string, 'null'], format: date-time}
    VerificationReason:
      type: object
      required: [code, points, detail]
      properties:
        code: {type: string}
        points: {type: integer}
        detail: {type: string}
    AssetReport:
      type: object
      required: [id, asset, account, reason, created_at]
      properties:
        id: {type: string}
        asset: {$ref: '#/components/schemas/Asset'}
        account: {type: string}
        reason: {type: string}
        created_at: {type: string, format: date-time}
    PaymentStatus: {type: string, enum: [created, pending, confirmed, settled, failed]}
    PaymentException: {type: string, enum: [underpaid, overpaid, late, wrong_asset]}
    InvoiceStatus: {type: string, enum: [open, overdue, paid, void]}
    RefundStatus: {type: string, enum: [pending, processing, completed, rejected, cancelled, failed]}
    RefundKind: {type: string, enum: [refund, return]}
    Customer:
      type: object
      additionalProperties: false
      properties:
        id: {type: [string, 'null'], maxLength: 254, description: 'From your own system.'}
        name: {type: [string, 'null'], maxLength: 254}
        email: {type: [string, 'null'], maxLength: 254}
    LinkUse:
      type: object
      additionalProperties: false
      properties:
        amount: {$ref: '#/components/schemas/Amount', description: 'Only for a link with no fixed amount.'}
        buyer: {type: string, description: 'A random token of 20 to 64 letters, digits, `-` or `_`. The same request with the same token gets the payment that is still open. By default, that of the page''s cookie.'}
        name: {type: string}
        email: {type: string}
    Checkout:
      type: object
      required: [id, status, failure_reason, exception, asset, amount, received, amount_due, description, deposit,
        sep7_uri, checkout_url, return_url, expires_at, created_at, version]
      properties:
        id: {type: string}
        status: {$ref: '#/components/schemas/PaymentStatus'}
        failure_reason: {type: [string, 'null'], enum: [expired, cancelled, null]}
        exception: {oneOf: [{$ref: '#/components/schemas/PaymentException'}, {type: 'null'}]}
        asset: {$ref: '#/components/schemas/Asset'}
        amount: {$ref: '#/components/schemas/Amount'}
        received: {$ref: '#/components/schemas/Amount', description: 'All that has come in the payment''s own asset.'}
        amount_due: {$ref: '#/components/schemas/Amount', description: 'Zero unless it is open.'}
        description: {type: [string, 'null']}
        deposit: {$ref: '#/components/schemas/DepositAddress'}
        sep7_uri: {type: string}
        statement: {type: array, items: {$ref: '#/components/schemas/StatementLine'}, description: 'Only in the checkout''s status.'}
        payable: {type: boolean, description: 'Only in the checkout''s status. While it is false, do not show `deposit` or `sep7_uri`.'}
        checkout_url: {type: string}
        return_url: {type: [string, 'null']}
        expires_at: {type: string, format: date-time}
        created_at: {type: string, format: date-time}
        version: {$ref: '#/components/schemas/Version'}
    Payment:
      type: object
      required: [id, status, failure_reason, exception, asset, amount, received, amount_due, description, deposit,
        sep7_uri, checkout_url, return_url, expires_at, created_at, version, merchant, reference, customer, metadata,
        payment_link, invoice, payer, returned, difference, held, tolerance_bps, fee_bps, paid_asset, paid, fee,
        splits, refunding, refunded, refundable, net, tx_hash, confirmed_at, settled, settlement]
      properties:
        id: {type: string}
        status: {$ref: '#/components/schemas/PaymentStatus'}
        failure_reason: {type: [string, 'null'], enum: [expired, cancelled, null]}
        exception: {oneOf: [{$ref: '#/components/schemas/PaymentException'}, {type: 'null'}]}
        asset: {$ref: '#/components/schemas/Asset'}
        amount: {$ref: '#/components/schemas/Amount'}
        received: {$ref: '#/components/schemas/Amount', description: 'All that has come in the payment''s own asset.'}
        amount_due: {$ref: '#/components/schemas/Amount', description: 'Zero unless it is open.'}
        description: {type: [string, 'null']}
        deposit: {$ref: '#/components/schemas/DepositAddress'}
        sep7_uri: {type: string}
        checkout_url: {type: string}
        return_url: {type: [string, 'null']}
        expires_at: {type: string, format: date-time}
        created_at: {type: string, format: date-time}
        version: {$ref: '#/components/schemas/Version'}
        merchant: {type: string}
        reference: {type: [string, 'null']}
        customer: {oneOf: [{$ref: '#/components/schemas/Customer'}, {type: 'null'}]}
        metadata: {$ref: '#/components/schemas/Metadata'}
        payment_link: {type: [string, 'null']}
        invoice: {type: [string, 'null']}
        payer: {type: [string, 'null'], description: 'The address or account that sent more than half the money.'}
        returned: {$ref: '#/components/schemas/Amount'}
        difference: {$ref: '#/components/schemas/SignedAmount', description: '`received` less `returned` and `amount`.'}
        held: {type: array, items: {$ref: '#/components/schemas/HeldMoney'}}
        tolerance_bps: {type: integer}
        fee_bps: {type: integer}
        paid_asset: {oneOf: [{$ref: '#/components/schemas/Asset'}, {type: 'null'}]}
        paid: {$ref: '#/components/schemas/Amount', description: 'What has been credited, before the fee and splits.'}
        fee: {$ref: '#/components/schemas/Amount'}
        splits: {type: array, items: {$ref: '#/components/schemas/PaymentSplit'}}
        refunding: {$ref: '#/components/schemas/Amount', description: 'Refunds that are pending or processing.'}
        refunded: {$ref: '#/components/schemas/Amount', description: 'Refunds that are completed.'}
        refundable: {$ref: '#/components/schemas/Amount'}
        net: {$ref: '#/components/schemas/SignedAmount', description: '`paid` less the fee, splits, and the merchant''s part of `refunding` and `refunded`.'}
        tx_hash: {type: [string, 'null'], description: 'Of the largest part that confirmed it.'}
        confirmed_at: {type: [string, 'null'], format: date-time}
        settled: {$ref: '#/components/schemas/SignedAmount', description: 'How much of `net` completed settlements have taken.'}
        settlement: {type: [string, 'null'], description: 'The settlement that is taking it, or else the last that did.'}
        refund: {type: string, description: 'Only in the answer to a return: its id.'}
        statement: {type: array, items: {$ref: '#/components/schemas/StatementLine'}, description: 'Only from the route of that name.'}
        refund_fee_bps: {type: integer, description: 'Only with `statement`: the rate that a refund would be charged now.'}

    StatementLine:
      description: 'One asset that reached a payment. The figures from `held` to `kept` sum to `received`.'
      type: object
      required: [asset, received, held, returning, returned, refunding, refunded, refund_fees, kept]
      properties:
        asset: {$ref: '#/components/schemas/Asset'}
        received: {$ref: '#/components/schemas/SignedAmount', description: 'All that has come.'}
        held: {$ref: '#/components/schemas/Amount', description: 'Waits to be accepted or returned.'}
        returning: {$ref: '#/components/schemas/SignedAmount', description: 'Held money on its way back.'}
        returned: {$ref: '#/components/schemas/SignedAmount', description: 'Held money that has arrived back.'}
        refunding: {$ref: '#/components/schemas/Amount', description: 'What the customer will get from open refunds.'}
        refunded: {$ref: '#/components/schemas/Amount', description: 'What the customer got from completed refunds.'}
        refund_fees: {$ref: '#/components/schemas/Amount', description: 'The fees taken out of both.'}
        kept: {$ref: '#/components/schemas/SignedAmount', description: 'What the customer has paid in the end.'}
        fee: {$ref: '#/components/schemas/SignedAmount', description: 'Not for the customer. With `splits` and `net`, it sums to `kept`.'}
        splits: {$ref: '#/components/schemas/SignedAmount', description: 'Not for the customer.'}
        net: {$ref: '#/components/schemas/SignedAmount', description: 'Not for the customer.'}
        return_failure_code: {type: [string, 'null'], description: 'Not for the customer. Why the latest return failed, while its money is held.'}

    Sales:
      type: object
      required: [account, from, to, assets]
      properties:
        account: {type: string}
        from: {type: string, format: date-time}
        to: {type: string, format: date-time}
        assets: {type: array, items: {$ref: '#/components/schemas/SalesSums'}}

    SalesSums:
      type: object
      required: [payments, paywall_calls, volume, fees, splits, refunds, net]
      properties:
        asset: {$ref: '#/components/schemas/Asset', description: 'Not in a bucket.'}
        from: {type: string, format: date-time, description: 'Only in a bucket: its start.'}
        payments: {type: integer, description: 'How many were confirmed.'}
        paywall_calls: {type: integer}
        volume: {$ref: '#/components/schemas/SignedAmount', description: 'What was credited, before fees and splits.'}
        fees: {$ref: '#/components/schemas/SignedAmount', description: 'The fees on `volume`.'}
        splits: {$ref: '#/components/schemas/SignedAmount'}
        refunds: {$ref: '#/components/schemas/SignedAmount', description: 'What refunds took from the balance, less what dropped ones gave back.'}
        net: {$ref: '#/components/schemas/SignedAmount', description: '`volume` less `fees`, `splits` and `refunds`.'}
        buckets: {type: array, items: {$ref: '#/components/schemas/SalesSums'}, description: 'Not in a bucket.'}
    HeldMoney:
      type: object
      required: [asset, amount, exception, sender]
      properties:
        asset: {$ref: '#/components/schemas/Asset'}
        amount: {$ref: '#/components/schemas/Amount'}
        exception: {$ref: '#/components/schemas/PaymentException'}
        sender: {type: [string, 'null'], description: 'Who sent more than half of it.'}
    PaymentSplit:
      type: object
      required: [to, bps]
      properties:
        to: {type: string}
        bps: {type: integer}
        fixed_amount: {oneOf: [{$ref: '#/components/schemas/Amount'}, {type: 'null'}]}
        hold_seconds: {type: integer}
        amount: {$ref: '#/components/schemas/Amount', description: 'Its share of what was paid, including `held` and `refunded`. It and the fields below are absent on a link.'}
        held_split: {type: [string, 'null']}
        held: {$ref: '#/components/schemas/Amount', description: 'What is in escrow.'}
        refunded: {$ref: '#/components/schemas/Amount', description: 'What pending, processing and completed refunds have taken.'}
        release_at: {type: [string, 'null'], format: date-time}
        waiting_reason: {type: [string, 'null']}
    HeldSplitStatus: {type: string, enum: [held, released, refunded]}
    HeldSplit:
      type: object
      required: [id, payment, merchant, to, status, asset, amount, held, refunded, released, release_at, waiting_reason,
        created_at, version]
      properties:
        id: {type: string}
        payment: {type: string}
        merchant: {type: string}
        to: {type: string}
        status: {$ref: '#/components/schemas/HeldSplitStatus'}
        asset: {$ref: '#/components/schemas/Asset'}
        amount: {$ref: '#/components/schemas/Amount', description: 'The sum of `held`, `refunded` and `released`.'}
        held: {$ref: '#/components/schemas/Amount'}
        refunded: {$ref: '#/components/schemas/Amount', description: 'What pending, processing and completed refunds have taken.'}
        released: {$ref: '#/components/schemas/Amount'}
        release_at: {type: string, format: date-time, description: 'In ledger close time.'}
        waiting_reason: {type: [string, 'null'], description: 'The code of the control that has stopped its release.'}
        created_at: {type: string, format: date-time}
        version: {$ref: '#/components/schemas/Version'}
    PaymentPart:
      type: object
      required: [id, from, asset, amount, tx_hash, ledger, created_at]
      properties:
        id: {type: string}
        from: {type: string}
        asset: {$ref: '#/components/schemas/Asset'}
        amount: {$ref: '#/components/schemas/Amount'}
        tx_hash: {type: [string, 'null']}
        ledger: {type: integer}
        created_at: {type: string, format: date-time, description: 'When its ledger closed.'}
    PaymentSettings:
      type: object
      required: [account, tolerance_bps, refunds_need_approval, version]
      properties:
        account: {type: string}
        tolerance_bps: {type: integer, minimum: 0, maximum: 1000}
        refunds_need_approval: {type: boolean}
        fee_bps: {type: integer, description: The fee rate that a new payment would have. Only in a GET.}
        version: {$ref: '#/components/schemas/Version'}
    PaymentLink:
      type: object
      required: [id, merchant, url, status, asset, amount, description, reference, metadata, return_url, splits,
        expires_at, max_uses, uses, reserved, created_at, version]
      properties:
        id: {type: string}
        merchant: {type: string}
        url: {type: string}
        status: {type: string, enum: [active, reserved, used_up, expired, deactivated]}
        needs_approval: {type: boolean, description: 'It opens no payments, because the merchant''s current approval policy has not approved its splits.'}
        asset: {$ref: '#/components/schemas/Asset'}
        amount: {oneOf: [{$ref: '#/components/schemas/Amount'}, {type: 'null'}]}
        description: {type: [string, 'null']}
        reference: {type: [string, 'null']}
        metadata: {$ref: '#/components/schemas/Metadata'}
        return_url: {type: [string, 'null']}
        splits: {type: array, items: {$ref: '#/components/schemas/PaymentSplit'}}
        expires_at: {type: [string, 'null'], format: date-time}
        max_uses: {type: [integer, 'null']}
        uses: {type: integer, description: 'Its confirmed payments.'}
        reserved: {type: integer, description: 'Its open payments.'}
        created_at: {type: string, format: date-time}
        version: {$ref: '#/components/schemas/Version'}
    LineItemRequest:
      type: object
      required: [description, unit_amount]
      additionalProperties: false
      properties:
        description: {type: string, maxLength: 500}
        quantity: {type: integer, minimum: 1, maximum: 1000000000, default: 1}
        unit_amount: {$ref: '#/components/schemas/Amount'}
    LineItem:
      type: object
      required: [description, quantity, unit_amount, amount]
      properties:
        description: {type: string}
        quantity: {type: integer}
        unit_amount: {$ref: '#/components/schemas/Amount'}
        amount: {$ref: '#/components/schemas/Amount'}
    Invoice:
      type: object
      required: [id, merchant, status, number, customer, description, note, metadata, asset, line_items, total,
        amount_due, payment, url, checkout_url, due_at, created_at, version]
      properties:
        id: {type: string}
        merchant: {type: string}
        status: {$ref: '#/components/schemas/InvoiceStatus'}
        number: {type: [string, 'null']}
        customer: {oneOf: [{$ref: '#/components/schemas/Customer'}, {type: 'null'}]}
        description: {type: [string, 'null']}
        note: {type: [string, 'null']}
        metadata: {$ref: '#/components/schemas/Metadata'}
        asset: {$ref: '#/components/schemas/Asset'}
        line_items: {type: array, items: {$ref: '#/components/schemas/LineItem'}}
        total: {$ref: '#/components/schemas/Amount'}
        paid_asset: {oneOf: [{$ref: '#/components/schemas/Asset'}, {type: 'null'}]}
        paid: {$ref: '#/components/schemas/Amount', description: 'What was credited for it, in `paid_asset`.'}
        amount_due: {$ref: '#/components/schemas/Amount'}
        payment: {type: string}
        url: {type: string, description: 'The printable page.'}
        checkout_url: {type: string}
        due_at: {type: string, format: date-time}
        created_at: {type: string, format: date-time}
        version: {$ref: '#/components/schemas/Version'}
    Refund:
      type: object
      required: [id, kind, payment, merchant, status, asset, amount, fee, net, reason, destination, memo, memo_type,
        withdrawal, tx_hash, failure_code, rejection_reason, metadata, created_at, version]
      properties:
        id: {type: string}
        kind: {$ref: '#/components/schemas/RefundKind'}
        payment: {type: string}
        merchant: {type: string}
        status: {$ref: '#/components/schemas/RefundStatus'}
        asset: {$ref: '#/components/schemas/Asset'}
        amount: {$ref: '#/components/schemas/Amount'}
        fee: {$ref: '#/components/schemas/Amount'}
        net: {$ref: '#/components/schemas/Amount', description: 'What the destination gets.'}
        from_splits: {$ref: '#/components/schemas/Amount', description: 'The part of `amount` that held splits bear.'}
        reason: {type: string}
        destination: {type: string, description: 'An address, or an account id.'}
        memo: {type: [string, 'null']}
        memo_type: {oneOf: [{$ref: '#/components/schemas/MemoType'}, {type: 'null'}]}
        withdrawal: {type: [string, 'null'], description: 'Its payout, which staff can see.'}
        tx_hash: {type: [string, 'null']}
        failure_code: {type: [string, 'null']}
        rejection_reason: {type: [string, 'null']}
        metadata: {$ref: '#/components/schemas/Metadata'}
        created_at: {type: string, format: date-time}
        version: {$ref: '#/components/schemas/Version'}
    Report:
      type: object
      required: [account, from, to, assets, final, streams]
      properties:
        account: {type: string}
        from: {type: string, format: date-time}
        to: {type: string, format: date-time}
        assets: {type: array, items: {$ref: '#/components/schemas/ReportSection'}}
        final: {type: boolean, description: 'Whether the time has passed, so that the figures will never change.'}
        streams: {type: array, items: {$ref: '#/components/schemas/StreamStatementLine'}}
    StreamStatement:
      type: object
      required: [account, from, to, final, streams]
      properties:
        account: {type: string}
        from: {type: string, format: date-time}
        to: {type: string, format: date-time}
        final: {type: boolean, description: 'Whether the time has passed, so that the figures will never change.'}
        streams: {type: array, items: {$ref: '#/components/schemas/StreamStatementLine'}}
    StreamStatementLine:
      type: object
      required: [stream, asset, payer, recipient, description, opening_owed, earned, claimed, forgiven, owed, claimable]
      properties:
        stream: {type: string}
        asset: {$ref: '#/components/schemas/Asset'}
        payer: {type: string}
        recipient: {type: string}
        description: {type: [string, 'null']}
        opening_owed: {$ref: '#/components/schemas/Amount'}
        earned: {$ref: '#/components/schemas/Amount', description: 'With arrears, and what a cliff holds back.'}
        claimed: {$ref: '#/components/schemas/Amount'}
        forgiven: {$ref: '#/components/schemas/Amount', description: 'What a close cancelled.'}
        owed: {$ref: '#/components/schemas/Amount', description: '`opening_owed` + `earned` - `claimed` - `forgiven`.'}
        claimable: {$ref: '#/components/schemas/Amount', description: 'The part of `owed` that the recipient could claim.'}
    AccountEntry:
      type: object
      required: [entry, account, kind, reference, asset, amount, ledger, created_at]
      properties:
        entry: {type: string}
        account: {type: string}
        kind: {type: string}
        reference: {type: string}
        asset: {$ref: '#/components/schemas/Asset'}
        amount: {$ref: '#/components/schemas/SignedAmount'}
        ledger: {type: integer}
        created_at: {type: string, format: date-time}
    AmountOfKind:
      type: object
      required: [kind, amount]
      properties:
        kind: {type: string}
        amount: {$ref: '#/components/schemas/SignedAmount'}
    TrialBalance:
      type: object
      required: [at, final, assets]
      properties:
        at: {type: string, format: date-time}
        final: {type: boolean, description: 'Whether the time has passed, so that the figures will never change.'}
        assets: {type: array, items: {$ref: '#/components/schemas/TrialBalanceAsset'}}
    TrialBalanceAsset:
      type: object
      required: [asset, owed, lines]
      properties:
        asset: {$ref: '#/components/schemas/Asset'}
        owed: {$ref: '#/components/schemas/Amount'}
        lines: {type: array, items: {$ref: '#/components/schemas/AmountOfKind'}, description: 'They sum to `owed`. A line of zero is left out.'}
    Journal:
      type: object
      required: [from, to, final, entries]
      properties:
        from: {type: string, format: date-time}
        to: {type: string, format: date-time}
        final: {type: boolean, description: 'Whether the time has passed, so that the figures will never change.'}
        entries: {type: array, items: {$ref: '#/components/schemas/JournalEntry'}}
    JournalEntry:
      type: object
      required: [entry, created_at, kind, reference, asset, postings, counterparties, tx_hash, order_reference, description, settlement, ledger]
      properties:
        entry: {type: string}
        created_at: {type: string, format: date-time}
        kind: {type: string}
        reference: {type: string}
        asset: {$ref: '#/components/schemas/Asset'}
        postings: {type: array, items: {$ref: '#/components/schemas/JournalPosting'}}
        counterparties: {type: array, items: {type: string}}
        tx_hash: {type: [string, 'null']}
        order_reference: {type: [string, 'null']}
        description: {type: [string, 'null']}
        settlement: {type: [string, 'null']}
        ledger: {type: integer}
    JournalPosting:
      type: object
      required: [holder, holder_kind, amount]
      properties:
        holder: {type: string}
        holder_kind: {type: string, description: 'A line of the trial balance, `custody` or `house`.'}
        amount: {$ref: '#/components/schemas/SignedAmount'}
    Revenue:
      type: object
      required: [from, to, final, assets]
      properties:
        from: {type: string, format: date-time}
        to: {type: string, format: date-time}
        final: {type: boolean, description: 'Whether the time has passed, so that the figures will never change.'}
        assets: {type: array, items: {$ref: '#/components/schemas/RevenueAsset'}}
    RevenueAsset:
      type: object
      required: [asset, fees, kinds, commissions, network_fees, net, days]
      properties:
        asset: {$ref: '#/components/schemas/Asset'}
        fees: {$ref: '#/components/schemas/SignedAmount', description: 'The sum of `kinds`.'}
        kinds: {type: array, items: {$ref: '#/components/schemas/AmountOfKind'}}
        commissions: {$ref: '#/components/schemas/Amount'}
        network_fees: {$ref: '#/components/schemas/Amount'}
        net: {$ref: '#/components/schemas/SignedAmount', description: '`fees` less `commissions` and `network_fees`.'}
        days: {type: array, items: {$ref: '#/components/schemas/RevenueDay'}}
    RevenueDay:
      type: object
      required: [date, fees, kinds, commissions, network_fees, net]
      properties:
        date: {type: string, description: 'A day in UTC.'}
        fees: {$ref: '#/components/schemas/SignedAmount', description: 'The sum of `kinds`.'}
        kinds: {type: array, items: {$ref: '#/components/schemas/AmountOfKind'}}
        commissions: {$ref: '#/components/schemas/Amount'}
        network_fees: {$ref: '#/components/schemas/Amount'}
        net: {$ref: '#/components/schemas/SignedAmount', description: '`fees` less `commissions` and `network_fees`.'}
    NetworkFee:
      type: object
      required: [tx_hash, amount, paid_by, succeeded, ledger, created_at]
      properties:
        tx_hash: {type: string}
        amount: {$ref: '#/components/schemas/Amount', description: 'In XLM.'}
        paid_by: {type: string, description: 'A channel account, or custody.'}
        succeeded: {type: boolean}
        ledger: {type: integer}
        created_at: {type: string, format: date-time}
    ReportSection:
      type: object
      required: [asset, opening_balance, movements, credits, debits, fees, closing_balance]
      properties:
        asset: {$ref: '#/components/schemas/Asset'}
        opening_balance: {$ref: '#/components/schemas/Amount'}
        movements: {type: array, items: {$ref: '#/components/schemas/Movement'}}
        credits: {$ref: '#/components/schemas/Amount'}
        debits: {$ref: '#/components/schemas/Amount'}
        fees: {$ref: '#/components/schemas/Amount'}
        closing_balance: {$ref: '#/components/schemas/Amount'}
    Movement:
      type: object
      required: [entry, created_at, kind, reference, amount, fee, balance, ledger, tx_hash, order_reference,
        description, counterparty, settlement]
      properties:
        entry: {type: string}
        created_at: {type: string, format: date-time}
        kind: {type: string}
        reference: {type: string, description: 'The object that moved the money.'}
        amount: {$ref: '#/components/schemas/SignedAmount', description: 'The change of the balance.'}
        fee: {$ref: '#/components/schemas/Amount', description: 'The platform''s fee, if this account bore it.'}
        balance: {$ref: '#/components/schemas/Amount'}
        ledger: {type: integer}
        tx_hash: {type: [string, 'null']}
        order_reference: {type: [string, 'null']}
        description: {type: [string, 'null']}
        counterparty: {type: [string, 'null'], description: 'An account or a Stellar address.'}
        settlement: {type: [string, 'null'], description: 'The settlement that the movement pays.'}
    SettlementStatus: {type: string, enum: [processing, completed, failed]}
    ApprovalStatus: {type: string, enum: [pending, executed, failed, rejected, cancelled, expired]}
    ApprovalAction:
      type: string
      enum: [transfer, withdrawal, open_stream, top_up_stream, resume_stream, raise_stream_rate, claim_and_withdraw,
        auto_withdraw, remittance, remittance_batch, pay, refund, return, payment_with_splits, link_with_splits,
        invoice_with_splits, settlement, settlement_schedule, set_policy, remove_policy, admin_request, batch]
    SettlementSource: {type: string, enum: [payments, balance], description: 'Whether the net of the waiting payments is paid, which is the default, or the balance.'}
    SettlementRequest:
      type: object
      required: [asset]
      additionalProperties: false
      properties:
        max_amount: {$ref: '#/components/schemas/Amount', description: 'If it would pay more, it is refused with 409 `amount_changed`.'}
        asset: {$ref: '#/components/schemas/AssetName'}
        destination: {$ref: '#/components/schemas/Address', description: 'For a wallet. By default the account''s own.'}
        memo: {type: string}
        memo_type: {$ref: '#/components/schemas/MemoType'}
        agent: {$ref: '#/components/schemas/Party', description: 'A registered agent, who pays in local currency.'}
        currency: {type: string, description: 'Three letters. Required with `agent`.'}
        country: {type: string, description: 'Two letters.'}
        rate: {$ref: '#/components/schemas/Amount', description: 'The agreed units of `currency` for one of the asset. Required with `agent`.'}
        beneficiary: {$ref: '#/components/schemas/Metadata', description: 'The bank details. Stored encrypted, and shown on the remittance only.'}
        expires_in_seconds: {type: integer, minimum: 1, maximum: 31536000, default: 604800, description: 'How long the agent has.'}
        up_to_balance: {type: boolean, description: 'If the balance is less than the net, settle with what there is.'}
        metadata: {$ref: '#/components/schemas/Metadata'}
        max_fee: {$ref: '#/components/schemas/MaxFee'}
    SettlementScheduleRequest:
      type: object
      required: [every_seconds]
      additionalProperties: false
      properties:
        every_seconds: {type: integer, minimum: 60, maximum: 31536000}
        starts_at: {type: string, format: date-time, description: 'The first turn. By default one interval from now.'}
        minimum: {$ref: '#/components/schemas/Amount', description: 'A turn that would pay less is skipped.'}
        source: {$ref: '#/components/schemas/SettlementSource'}
        keep: {$ref: '#/components/schemas/Amount', description: 'The float that stays in the balance.'}
        delay_seconds: {type: integer, minimum: 0, maximum: 31536000, description: 'How long after its confirmation a payment is left out.'}
        destination: {$ref: '#/components/schemas/Address', description: 'For a wallet. By default the account''s own.'}
        memo: {type: string}
        memo_type: {$ref: '#/components/schemas/MemoType'}
        agent: {$ref: '#/components/schemas/Party', description: 'A registered agent, who pays in local currency.'}
        currency: {type: string, description: 'Three letters. Required with `agent`.'}
        country: {type: string, description: 'Two letters.'}
        rate: {$ref: '#/components/schemas/Amount', description: 'The agreed units of `currency` for one of the asset. Required with `agent`.'}
        beneficiary: {$ref: '#/components/schemas/Metadata', description: 'The bank details. Stored encrypted, and shown on the remittance only.'}
        expires_in_seconds: {type: integer, minimum: 1, maximum: 31536000, default: 604800, description: 'How long the agent has.'}
        up_to_balance: {type: boolean, description: 'If the balance is less than the net, settle with what there is.'}
        metadata: {$ref: '#/components/schemas/Metadata'}
    Settlement:
      type: object
      required: [id, merchant, status, asset, amount, gross, deducted, shortfall, fee, payment_count, method,
        destination, memo, memo_type, agent, currency, country, rate, local_amount, withdrawal, remittance, tx_hash,
        bank_reference, failure_code, schedule, metadata, created_at, ended_at, version]
      properties:
        id: {type: string}
        merchant: {type: string}
        status: {$ref: '#/components/schemas/SettlementStatus'}
        asset: {$ref: '#/components/schemas/Asset'}
        amount: {$ref: '#/components/schemas/Amount', description: 'What leaves the balance.'}
        gross: {$ref: '#/components/schemas/Amount', description: 'What its payments add.'}
        deducted: {$ref: '#/components/schemas/Amount', description: 'Refunds of payments that were settled before.'}
        shortfall: {$ref: '#/components/schemas/Amount', description: 'What was marked settled but not paid, with `up_to_balance` or from the source `balance`.'}
        other_funds: {$ref: '#/components/schemas/Amount', description: 'What it pays beyond its payments, from the source `balance`.'}
        source: {$ref: '#/components/schemas/SettlementSource'}
        fee: {$ref: '#/components/schemas/Amount', description: 'The remittance fee, out of `amount`.'}
        payment_count: {type: integer}
        method: {type: string, enum: [wallet, agent]}
        destination: {oneOf: [{$ref: '#/components/schemas/Address'}, {type: 'null'}]}
        memo: {type: [string, 'null']}
        memo_type: {oneOf: [{$ref: '#/components/schemas/MemoType'}, {type: 'null'}]}
        agent: {type: [string, 'null']}
        currency: {type: [string, 'null']}
        country: {type: [string, 'null']}
        rate: {oneOf: [{$ref: '#/components/schemas/Amount'}, {type: 'null'}]}
        local_amount: {oneOf: [{$ref: '#/components/schemas/Amount'}, {type: 'null'}], description: '`amount` less `fee`, times `rate`.'}
        withdrawal: {type: [string, 'null']}
        remittance: {type: [string, 'null']}
        tx_hash: {type: [string, 'null']}
        bank_reference: {type: [string, 'null']}
        failure_code: {type: [string, 'null']}
        schedule: {type: [string, 'null'], description: 'The schedule that started it.'}
        metadata: {$ref: '#/components/schemas/Metadata'}
        created_at: {type: string, format: date-time}
        ended_at: {type: [string, 'null'], format: date-time}
        version: {$ref: '#/components/schemas/Version'}
    SettlementLine:
      type: object
      required: [payment, amount]
      properties:
        payment: {type: string}
        amount: {$ref: '#/components/schemas/SignedAmount'}
    SettlementSchedule:
      type: object
      required: [id, merchant, asset, active, every_seconds, starts_at, next_at, minimum, method, destination, memo,
        memo_type, agent, currency, country, rate, up_to_balance, metadata, last_settlement, last_failure_code,
        created_at, version]
      properties:
        id: {type: string}
        merchant: {type: string}
        asset: {$ref: '#/components/schemas/Asset'}
        active: {type: boolean}
        every_seconds: {type: integer}
        starts_at: {type: string, format: date-time}
        next_at: {type: [string, 'null'], format: date-time}
        minimum: {$ref: '#/components/schemas/Amount'}
        source: {$ref: '#/components/schemas/SettlementSource'}
        keep: {$ref: '#/components/schemas/Amount'}
        delay_seconds: {type: integer}
        last_run_at: {type: [string, 'null'], format: date-time}
        last_skip_reason: {type: [string, 'null'], enum: [nothing_to_settle, offset_by_refunds, delayed, settlement_in_progress, below_keep, below_minimum, null], description: 'Why its last turn paid nothing. Null if it paid, or has a `last_failure_code`.'}
        method: {type: string, enum: [wallet, agent]}
        destination: {oneOf: [{$ref: '#/components/schemas/Address'}, {type: 'null'}]}
        memo: {type: [string, 'null']}
        memo_type: {oneOf: [{$ref: '#/components/schemas/MemoType'}, {type: 'null'}]}
        agent: {type: [string, 'null']}
        currency: {type: [string, 'null']}
        country: {type: [string, 'null']}
        rate: {oneOf: [{$ref: '#/components/schemas/Amount'}, {type: 'null'}]}
        up_to_balance: {type: boolean}
        metadata: {$ref: '#/components/schemas/Metadata'}
        expires_in_seconds: {type: [integer, 'null'], description: How long the agent has to pay each settlement. Null for a wallet.}
        last_settlement: {type: [string, 'null']}
        last_failure_code: {type: [string, 'null'], description: 'Why its last turn could not settle. It is `approval_required` for as long as the current approval policy has not approved it.'}
        created_at: {type: string, format: date-time}
        version: {$ref: '#/components/schemas/Version'}
    Unsettled:
      type: object
      required: [data]
      properties:
        data: {type: array, items: {$ref: '#/components/schemas/UnsettledAsset'}}
    UnsettledAsset:
      type: object
      required: [asset, amount, payment_count]
      properties:
        asset: {$ref: '#/components/schemas/Asset'}
        amount: {$ref: '#/components/schemas/SignedAmount'}
        payment_count: {type: integer}
    ApprovalPolicyRequest:
      type: object
      required: [approvers, threshold]
      additionalProperties: false
      properties:
        approvers: {type: array, minItems: 1, maxItems: 20, items: {$ref: '#/components/schemas/Party'}}
        threshold: {type: integer, minimum: 1, maximum: 20, description: 'How many of them must approve.'}
        expires_in_seconds: {type: integer, minimum: 60, maximum: 7776000, default: 604800, description: 'How long a request waits.'}
    ApprovalPolicy:
      type: object
      required: [account, approvers, threshold, expires_in_seconds]
      properties:
        account: {type: string}
        approvers: {type: array, items: {type: string}, description: 'Empty if the account is not shared.'}
        threshold: {type: integer, description: '0 if the account is not shared.'}
        expires_in_seconds: {type: [integer, 'null']}
    VoteRequest:
      type: object
      additionalProperties: false
      properties:
        reason: {type: string, minLength: 1, maxLength: 500}
    Vote:
      type: object
      required: [approver, decision, reason, created_at]
      properties:
        approver: {type: string}
        decision: {type: string, enum: [approve, reject]}
        reason: {type: [string, 'null']}
        created_at: {type: string, format: date-time}
    Outlay:
      type: object
      required: [asset, amount, to]
      properties:
        asset: {$ref: '#/components/schemas/Asset'}
        amount: {oneOf: [{$ref: '#/components/schemas/Amount'}, {type: 'null'}], description: 'Null if the request sets no bound.'}
        to: {type: [string, 'null'], description: 'An account or an address. Null for the gateway''s fee, and for the total of a batch''s rows.'}
        kind: {type: [string, 'null'], enum: [recipient, split, integrator, fee, rows, null], description: 'Null in an approval that release 0.1.0 stored.'}
        fixed_amount: {oneOf: [{$ref: '#/components/schemas/Amount'}, {type: 'null'}], description: 'What a split gets of each payment, in place of a rate.'}
        bps: {type: [integer, 'null'], description: 'The rate of a split or a fee.'}
    Approval:
      type: object
      required: [id, account, requested_by, action, target, status, outlays, threshold, approvers, votes, results,
        failure_code, failure_detail, expires_at, created_at, version]
      properties:
        id: {type: string}
        account: {type: string, description: 'The shared account, or the admin who asked.'}
        requested_by: {type: string}
        action: {$ref: '#/components/schemas/ApprovalAction'}
        target: {type: [string, 'null'], description: 'The stream, payment, withdrawal or asset that it acts on.'}
        admin_request:
          type: [object, 'null']
          description: What an admin asked for, if `action` is `admin_request`.
          required: [operation, method, path, if_match, key, secret_waiting]
          properties:
            operation: {type: string, description: An `operationId` of this document.}
            method: {type: string}
            path: {type: string}
            if_match: {type: [string, 'null'], description: It is checked again when the request runs.}
            key: {type: [string, 'null'], description: The id of the API key that asked. Null for a wallet.}
            secret_waiting: {type: boolean, description: Whether the admin who asked has a key or secret to collect.}
        response: {type: object, description: 'The request''s own response, with its secret. Only from `collect`.'}
        status: {$ref: '#/components/schemas/ApprovalStatus'}
        outlays: {type: array, items: {$ref: '#/components/schemas/Outlay'}, description: 'Everyone whom it would pay, and how much at most.'}
        threshold: {type: integer}
        approvers: {type: array, items: {type: string}}
        votes: {type: array, items: {$ref: '#/components/schemas/Vote'}}
        results: {type: array, items: {type: string}, description: 'The ids of what it made or changed, once executed.'}
        failure_code: {type: [string, 'null']}
        failure_detail: {type: [string, 'null']}
        expires_at: {type: string, format: date-time}
        created_at: {type: string, format: date-time}
        version: {$ref: '#/components/schemas/Version'}
        request: {type: object, description: 'The body of the request. Not in lists or events.'}
        before: {type: [object, 'null'], description: 'The stream, schedule or policy that it would change, as it was when the request was made. Not in lists or events.'}
        outcomes:
          type: array
          description: 'The present status of each withdrawal, remittance, refund, settlement or batch in `results`. Only in a GET.'
          items:
            type: object
            required: [id, status, failure_code]
            properties:
              id: {type: string}
              status: {type: string}
              failure_code: {type: [string, 'null']}
              batch: {$ref: '#/components/schemas/Batch'}
    Batch:
      type: object
      required: [id, account, kind, status, waiting_for, rows, succeeded, failed, pending, cancelled, totals, errors, ignored_columns, duplicate_of, created_at, ended_at, version]
      properties:
        id: {type: string}
        account: {type: string}
        kind: {$ref: '#/components/schemas/BatchKind'}
        status: {type: string, enum: [running, completed, cancelled]}
        waiting_for: {type: [string, 'null'], description: 'Why a running batch stands still, such as `paused` or `ledger_stale`.'}
        rows: {type: integer, description: 'The sum of `succeeded`, `failed`, `pending` and `cancelled`.'}
        succeeded: {type: integer}
        failed: {type: integer}
        pending: {type: integer}
        cancelled: {type: integer}
        totals: {$ref: '#/components/schemas/BatchTotals'}
        errors: {$ref: '#/components/schemas/BatchErrors'}
        ignored_columns: {type: array, items: {type: string}}
        duplicate_of: {type: [string, 'null'], description: The batch that it repeats by `allow_duplicate`.}
        created_at: {type: string, format: date-time}
        ended_at: {type: [string, 'null'], format: date-time}
        version: {type: integer}
        retry_of: {type: [string, 'null'], description: The batch whose rows it runs again.}
        retried: {type: integer, description: How many of its own rows have been run again.}
        approval: {type: [string, 'null'], description: 'The approval of a shared account''s batch. Until it is given, `waiting_for` is `approval`.'}
        outcomes: {type: object, additionalProperties: {type: integer}, description: 'How many rows have each `outcome`. This and the counts below are only in a GET.'}
        delivered: {type: integer, description: 'Rows whose money arrived, or whose stream was opened.'}
        in_progress: {type: integer, description: Rows whose withdrawal or remittance has not ended.}
        undelivered: {type: integer, description: 'Rows that succeeded, but whose money came back.'}
        retryable: {type: integer, description: Rows that can be run again.}
    BatchCheck:
      type: object
      required: [kind, rows, totals, errors, ignored_columns, duplicate_of, format]
      properties:
        kind: {$ref: '#/components/schemas/BatchKind'}
        rows: {type: integer}
        totals: {$ref: '#/components/schemas/BatchTotals'}
        errors: {$ref: '#/components/schemas/BatchErrors'}
        ignored_columns: {type: array, items: {type: string}}
        duplicate_of: {type: [string, 'null'], description: The last batch with the same rows.}
        columns: {$ref: '#/components/schemas/BatchColumns'}
        format: {$ref: '#/components/schemas/BatchFormat'}
        warnings:
          type: array
          description: 'Rows that are valid but may be a mistake, by line. They stop nothing.'
          items:
            type: object
            required: [line, code, detail]
            properties:
              line: {type: integer}
              code: {type: string, enum: [recently_paid, repeated_row, cannot_arrive]}
              detail: {type: string}
        unchecked_rows: {type: integer, description: Withdrawals whose destinations could not be read from the chain.}
        wallet_rows: {type: integer, description: 'Transfers or streams to a Stellar address, whose money stays in this gateway.'}
        fees: {$ref: '#/components/schemas/BatchTotals', description: 'The part of `totals` that is fees, for withdrawals and remittances.'}
        needs_approval: {type: boolean}
        lines: {type: [array, 'null'], items: {type: integer}, description: The rows that a retry would run. Null for a file.}
    BatchColumns:
      type: array
      description: 'How each column was taken, in the order of the file.'
      items:
        type: object
        required: [header, field, unit]
        properties:
          header: {type: string}
          field: {type: [string, 'null'], description: Null if the column is ignored.}
          unit: {type: [string, 'null'], description: The asset code in a header such as `Amount (USDC)`.}
    BatchErrors:
      type: array
      description: 'The errors of the file, by line. Empty in a batch that was accepted; a row that fails later is in its rows.'
      items:
        type: object
        required: [line, code, detail]
        properties:
          line: {type: integer, description: 'Where the row starts in the file, counted from 1.'}
          code: {type: string}
          detail: {type: string}
    BatchFormat:
      type: [object, 'null']
      description: How the file was read. Null if its header could not be.
      required: [encoding, delimiter, header_line]
      properties:
        encoding: {type: string, description: '`xlsx` for a workbook.'}
        delimiter: {type: string, description: Empty for a workbook.}
        header_line: {type: integer}
        sheet: {type: [string, 'null'], description: The sheet of a workbook that was read.}
    BatchKind: {type: string, enum: [transfers, withdrawals, streams, remittances]}
    BatchProblem:
      type: object
      required: [title, status, code, detail]
      properties:
        title: {type: string}
        status: {type: integer}
        code: {type: string}
        detail: {type: string}
        kind: {$ref: '#/components/schemas/BatchKind'}
        rows: {type: integer}
        totals: {$ref: '#/components/schemas/BatchTotals'}
        errors: {$ref: '#/components/schemas/BatchErrors'}
        ignored_columns: {type: array, items: {type: string}}
        duplicate_of: {type: [string, 'null']}
        columns: {$ref: '#/components/schemas/BatchColumns'}
        format: {$ref: '#/components/schemas/BatchFormat'}
    BatchRow:
      type: object
      required: [line, status, id, party, asset, amount, note, code, detail]
      properties:
        line: {type: integer}
        status: {$ref: '#/components/schemas/BatchRowStatus'}
        id: {type: [string, 'null'], description: 'The transfer, withdrawal, stream or remittance that the row made.'}
        party: {type: [string, 'null'], description: 'Its `to`, `destination`, `recipient` or `agent`.'}
        asset: {type: string}
        amount: {type: string, description: 'Its `amount`, or a stream''s `deposit`.'}
        note: {type: [string, 'null'], description: Its `description` or `memo`.}
        code: {type: [string, 'null'], description: Why it failed.}
        detail: {type: [string, 'null']}
        outcome: {oneOf: [{$ref: '#/components/schemas/BatchRowOutcome'}, {type: 'null'}], description: 'The present status of what it made. Null if it made nothing.'}
        failure_code: {type: [string, 'null'], description: Why what it made did not arrive.}
        failure_detail: {type: [string, 'null']}
        successor: {type: [string, 'null'], description: 'The batch that ran it again, where it has the same `line`.'}
        terms: {type: object, description: 'Its other fields, without `metadata` and `proof_commitment`. `beneficiary` is only in a batch with an `approval`.'}
    BatchRowOutcome:
      type: string
      enum: [completed, returned, queued, submitted, needs_review, confirmed, failed, pending, processing, cancelled, active, paused, dry, closed]
    BatchRowStatus: {type: string, enum: [pending, succeeded, failed, cancelled]}
    BatchTotals:
      type: array
      description: What the rows that could be read take from the balance.
      items:
        type: object
        required: [asset, amount]
        properties:
          asset: {type: string}
          amount: {type: string}
    X402Request:
      type: object
      required: [paymentPayload, paymentRequirements]
      additionalProperties: false
      properties:
        x402Version: {type: integer, description: Must be 2.}
        paymentPayload: {type: object, description: The caller's `PAYMENT-SIGNATURE` decoded.}
        paymentRequirements: {$ref: '#/components/schemas/X402Requirements'}
    X402Requirements:
      type: object
      required: [scheme, network, amount, asset, payTo, maxTimeoutSeconds]
      properties:
        scheme: {type: string, enum: [exact]}
        network: {type: string, enum: ['stellar:pubnet', 'stellar:testnet']}
        amount: {type: string, description: In the token's smallest unit.}
        asset: {type: string, description: The token's contract.}
        payTo: {type: string, description: 'A G, M or C address.'}
        maxTimeoutSeconds: {type: integer, minimum: 1, maximum: 604800}
        extra: {type: object}
    X402PaymentRequired:
      type: object
      required: [x402Version, error, resource, accepts]
      properties:
        x402Version: {type: integer}
        error: {type: string}
        resource:
          type: object
          required: [url]
          properties:
            url: {type: string}
            description: {type: string}
        accepts: {type: array, items: {$ref: '#/components/schemas/X402Requirements'}}
    X402Supported:
      type: object
      required: [kinds, extensions, signers]
      properties:
        kinds:
          type: array
          description: Empty on a network that x402 has no name for.
          items:
            type: object
            required: [x402Version, scheme, network, extra]
            properties:
              x402Version: {type: integer}
              scheme: {type: string}
              network: {type: string}
              extra: {type: object}
        extensions: {type: array, items: {type: string}}
        signers: {type: object, additionalProperties: {type: array, items: {type: string}}}
    X402Verification:
      type: object
      required: [isValid]
      properties:
        isValid: {type: boolean}
        invalidReason: {type: string}
        invalidMessage: {type: string}
        payer: {type: string}
    X402Settlement:
      type: object
      required: [success, transaction, network]
      properties:
        success: {type: boolean}
        transaction: {type: string, description: 'Its hash, or empty if none was signed.'}
        network: {type: string}
        errorReason: {type: string}
        errorMessage: {type: string}
        payer: {type: string}
    X402PaymentStatus: {type: string, enum: [reserved, queued, submitted, settled, failed, unknown]}
    X402Payment:
      type: object
      required: [id, account, paywall, request, payer, pay_to, contract, units, status, failure_code, tx_hash, ledger,
        created_at]
      properties:
        id: {type: string}
        account: {type: string, description: 'Who asked for the settlement, or owns the paywall.'}
        paywall: {type: [string, 'null']}
        request: {type: [string, 'null'], description: The method and path of a call to a paywall.}
        payer: {type: string}
        pay_to: {type: string}
        contract: {type: string, description: The token's contract.}
        units: {type: string, description: 'The amount in the token''s smallest unit, which for an asset is the stroop.'}
        status: {$ref: '#/components/schemas/X402PaymentStatus'}
        failure_code: {type: [string, 'null']}
        tx_hash: {type: [string, 'null']}
        ledger: {type: [integer, 'null']}
        created_at: {type: string, format: date-time}
    NewPaywallPrice:
      type: object
      required: [path, amount]
      additionalProperties: false
      properties:
        method: {type: string, enum: [GET, POST, PUT, PATCH, DELETE, '*'], default: '*', description: GET covers HEAD.}
        path: {type: string, description: 'Such as `/weather`, `/cities/{name}` or `/files/*`.'}
        asset: {$ref: '#/components/schemas/AssetName'}
        amount: {type: string, description: 'In whole units. `"0"` makes the route free, and needs no asset.'}
        description: {type: [string, 'null'], maxLength: 200}
    NewPaywall:
      type: object
      required: [upstream_url, prices]
      additionalProperties: false
      properties:
        name: {type: [string, 'null'], maxLength: 100}
        upstream_url: {type: string, maxLength: 2000, description: An http or https URL with no query.}
        prices: {type: array, minItems: 1, maxItems: 200, items: {$ref: '#/components/schemas/NewPaywallPrice'}}
    PaywallChange:
      type: object
      additionalProperties: false
      properties:
        name: {type: [string, 'null'], maxLength: 100}
        upstream_url: {type: string, maxLength: 2000, description: An http or https URL with no query.}
        prices: {type: array, minItems: 1, maxItems: 200, items: {$ref: '#/components/schemas/NewPaywallPrice'}, description: Replaces the whole list.}
    Paywall:
      type: object
      required: [id, account, name, url, upstream_url, pay_to, prices, status, created_at, version]
      properties:
        id: {type: string}
        account: {type: string}
        name: {type: [string, 'null']}
        url: {type: string, description: What callers use in place of the upstream's URL.}
        upstream_url: {type: string}
        pay_to: {type: string, description: The M address that callers pay.}
        prices:
          type: array
          items:
            type: object
            required: [method, path, asset, amount, description]
            properties:
              method: {type: string}
              path: {type: string}
              asset: {oneOf: [{$ref: '#/components/schemas/Asset'}, {type: 'null'}]}
              amount: {$ref: '#/components/schemas/Amount'}
              description: {type: [string, 'null']}
        status: {type: string, enum: [active, paused, deleted]}
        unavailable_reason:
          type: [string, 'null']
          description: 'Why the gateway can take no payment for it: `x402_unavailable` or `no_channel_accounts`.'
        secret: {type: string, description: Only when it is made or replaced. The upstream gets it in `Sluice-Secret`.}
        created_at: {type: string, format: date-time}
        version: {$ref: '#/components/schemas/Version'}
