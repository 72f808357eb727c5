# What the OpenAPI document says of each part of the API. OpenApiTest fails on a part that has no description.

tags:
  Accounts: Accounts, their terms, and the assets that they hold.
  Administration: Ledgers, keys and policies.
  Approvals: Requests that wait for a second person.
  Books: Statements, the chart of accounts, financial statements, closings, verification and export.
  Events: The feed of everything that has happened, and webhooks.
  Holds: Reserving money, and then capturing or releasing it.
  Imports: Accounts and transfers from CSV files and workbooks.
  Reconciliation: Comparing an account with its bank.
  Rules: Templates and schedules.
  Shop: Items with stock, and orders that take stock and money together.
  Transfers: "Moving money: transfers, deposits, withdrawals, reversals and batches."

# By operationId, which is the name of the controller's method.
operations:
  adjustHold: A rise is checked as a new hold would be. A total of just what has been captured ends the hold.
  approveRequest: Runs the request now, once, for no more than its legs showed. The approver must be someone else, who could have made the request alone. If the ledger refuses it now, the result says so. Sending this again gives the same answer.
  captureHold: It takes all that remains unless you give an amount, and frees the rest unless final is false.
  closePeriod: From then on, anything that would take effect at or before that time is refused, so reports of the period can no longer change.
  createHold: Lowers the payer's available balance and moves nothing. Capture it to pay, or release it, or let it expire.
  createHoldBatch: Each item has its own key and its own result, so a refusal stops no other. One malformed item makes the whole batch a 400.
  createItem: It starts with no stock. The same request again is a 200, and the same SKU with other values a 409.
  createKey: Answers with the key's secret, which is shown this once and stored only as a hash. Give each program its own key, with the least role that will do.
  createLedger: A ledger is an independent set of accounts with a history of its own. No transfer crosses two.
  createMatch: For what no rule is sure of, such as one bank line that pays two transfers. An item that is already in a match is a 409.
  createOrder: One transfer pays each seller and takes each line's stock, so reversing that transfer returns both.
  createPolicy: Every part is optional. One that is absent narrows nothing, and one that is empty allows nothing. It needs an admin key that is tied to no ledger and has no policy.
  createSchedule: Each occurrence posts once, on any number of nodes. Send it with dryRun first, and check upcoming and warnings.
  createTransfer: It is committed before it is answered. If no answer comes, send it again with the same key, and it posts at most once.
  createTransferBatch: Several times as fast as single requests. Each has its own key and its own result, so a refusal stops no other. One malformed item makes the whole batch a 400.
  createWebhook: Events come in order, at least once, and signed as Standard Webhooks specifies. The answer has the secret, which is shown this once.
  defineAsset: For points, crypto or metals. ISO 4217 currencies need no set-up. The scale can never change.
  defineChartLine: The longest prefix that fits an account counts. Reports of the past use today's chart.
  defineTemplate: A template is a transfer with placeholders such as {amount}, so that a fee is stated once. The same body again is a 200, and another body is the next version.
  deleteMatch: Its lines and transfers are unmatched again. The match stays in the list, with who undid it.
  deletePolicy: It is a 409 while a valid key or a person has it.
  deleteWebhook: Events that it had not been sent yet are not sent.
  deposit: Money enters the ledger. It is a transfer from the built-in account world:ASSET, which may go below zero.
  exportLedger: As CSV, which an import reads back, or as a journal for hledger.
  getAccount: The balance includes every write that was answered before this request began, on any node.
  getApproval: Once it is approved, it has the request's result.
  getAsset: Tells how many decimals its amounts have.
  getBalance: Without at, it is the balance now. A past balance can still change if a transfer is backdated, until its period is closed.
  getBalanceSheet: Assets, liabilities and equity at an instant, by the types of the chart of accounts. For each asset, the assets equal the other totals together.
  getChartLine: The prefix must be exactly that of the line.
  getClosing: It has reopenedAt if it no longer stands.
  getHold: Tells how much has been captured, and how much is still reserved.
  getImport: Poll it until its status is no longer running.
  getIncomeStatement: Income and expenses over a range, by the types of the chart of accounts. Year-end entries are left out.
  getItem: Stock is a balance like any other, in the asset item:SKU.
  getLedger: Tells where the ledger's history ends. Keep its sequence and hash elsewhere to be able to prove later that nothing before them was rewritten.
  getMatch: Tells which lines and transfers it joins, and by which rule.
  getOrder: It shows the prices at which it was placed.
  getPolicy: A part that is absent narrows nothing.
  getReconciliation: Shows things as they stood at the given time. Rent that you paid on 31 March and the bank booked on 2 April is outstanding in March's report, even after April's statement has matched it.
  getRefusedRows: You can mend the file and import it. Each row knows which it is, and posts at most once.
  getSchedule: Tells its next times, how its last run ended, and whether it needs attention.
  getStatement: The opening balance, each entry oldest first with the running balance, and the closing balance, all from one snapshot.
  getTemplate: This is the version that a transfer gets unless it pins one.
  getTransfer: It also names the reversals that it has had since.
  getTrialBalance: For a whole ledger, each asset's total is zero.
  getWebhook: Tells how far its deliveries have got, and why the last one failed.
  importAccounts: The file needs the columns id and asset. It is checked whole before anything is opened, and then runs in the background.
  importTransfers: The file needs the columns from, to and amount, or is a journal. It is checked whole before anything posts, and then runs in the background. The same file again posts nothing twice.
  listAccountHistory: Tells who opened, changed, froze or labelled an account, and what was held or refused on it.
  listAccounts: Every filter that you give must fit. With id, it reads those accounts as of one instant, so a transfer between them is seen on both or on neither.
  listApprovals: Ask for the status pending to get an inbox. Results are left out.
  listAssets: A currency appears once an account has been opened in it.
  listAttempts: Answers why a payment did not happen. It has every request that carried an idempotency key and reached the ledger, once.
  listBankLines: The lines of every statement that has been uploaded for this account, matched or not.
  listBankStatements: One row for each statement of each upload, with its balances and how many of its lines were new.
  listChart: Each line gives a type to the accounts whose ids start with its prefix.
  listClosingBalances: The trial balance at the end of the period, in order of account.
  listClosings: The first is the one that counts.
  listEntries: An entry is one debit or credit, with the balance that it left. They come in the order in which they were posted.
  listEvents: Every change and every refusal, in order and with no gap. Pass the last sequence that you handled as after, and you see each event once.
  listHolds: A hold whose time has passed is listed as expired, even before that has been recorded.
  listItems: Each comes with its stock.
  listKeys: Lists the keys that have not been revoked, without their secrets. It needs an admin key that is tied to no ledger.
  listLedgers: In order of id. A key that is tied to a ledger sees only that one.
  listMatchedLines: The lines whose whole match had happened by the given time.
  listMatches: Each says which rule or person made it, and who undid it.
  listOrders: Refused orders are not here. They are among the attempts.
  listPolicies: Policies belong to no ledger.
  listScheduleRuns: One row for each try, so an occurrence that was refused and then retried has two.
  listSchedules: Ask for attention=true to find those that are failing. A page may be empty and still have a next.
  listTemplates: Each at its latest version.
  listTemplateVersions: Versions are never changed or removed.
  listTransfers: Every filter that you give must fit. With text or amount, a page may be empty and still have a next.
  listUnmatchedEntries: What the ledger has and the bank has not, such as a payment that is still on its way.
  listUnmatchedLines: What the bank has and the ledger has not. Match each by hand, or post it.
  listWebhooks: Watch lag, which grows while a receiver is failing.
  moveClock: It answers once every schedule and expiry on the way has happened, each at its own time, in every ledger. It needs an admin key that is tied to no ledger and has no policy. Outside a sandbox it is a 404.
  openAccount: An account holds one asset, and starts at zero. It needs no idempotency key, since the same request again is a 200 and the same id with other values a 409.
  postBankLine: For a line that only the bank knew of, such as a fee. The transfer is between this account and the one that you name, on the line's day, or now if that day is closed.
  rejectRequest: From then on the request's idempotency key answers approval_rejected. One that has been approved is a 409.
  releaseHold: The payer can spend the money again. What has been captured stays paid.
  removeBankUpload: Only the latest upload can go, since a later file may have had the same lines. Transfers that were posted for its lines stay.
  removeChartLine: Its accounts fall to the next shorter prefix, or become unclassified.
  reopenPeriod: It needs the role admin. The closing before it counts again, and this one's balances stay readable.
  replacePolicy: A part that you leave out no longer narrows anything. The change applies on every node within 2 s.
  restockItem: It is a transfer of units, so it can be reversed.
  retryImport: Use it once the cause is gone, such as an account that was missing.
  retryScheduleRun: It posts what was owed then. However it is tried, an occurrence posts at most once, and after that the answer is a 409.
  reverseTransfer: A transfer never changes, so a refund is a new one that sends the money back. Together its reversals can never exceed it.
  revokeKey: The key and its console sessions stop working at once on this node, and within 2 s on the others.
  signOut: Does what revoking a key does, with the id in the query. Use it for a person whose id has a slash in it.
  updateAccount: New terms move no money. A floor above today's balance blocks debits and still lets credits in. Closing needs a zero balance and no open hold, and is final.
  updateItem: Orders that were placed keep the prices that they were bought at.
  updateSchedule: Its start, period and zone number the occurrences and cannot change. To change those, cancel it and create another.
  updateTransfer: Labels are outside the hash chain, which is why they can be erased.
  updateWebhook: While it is off its events wait, and none is lost.
  uploadBankStatement: Adds the lines that the account does not have yet, so files may overlap and come in any order. A file with a line that cannot be read is refused whole. Send a new kind of file with dryRun first, and look at its signs.
  verifyLedger: It reads the whole ledger from one snapshot and stops no write, so run it daily rather than often.
  withdraw: Money leaves the ledger. It is a transfer to the built-in account world:ASSET.

# The first that fits counts: operationId.name, then segment/{name} of the path, then the name alone.
parameters:
  account: Only those that involve this account
  "accounts/{id}": The account's id
  after: The last sequence that you have handled. From the start if absent.
  amount: The amount of a leg, or the total that one account paid
  approvals/{id}: The approval's id, from the 202 that answered its request.
  asset: Only those that hold this asset
  at: The instant, which is included. Now if absent.
  attention: true for only those that need attention
  by: effective goes by when transfers count; recorded shows what was known at the time
  changesOnly: true to leave out holds, orders, alerts and refusals
  "chart/{prefix}": The line's prefix
  code: The asset's code
  depth: Rolls accounts up into so many parts of their ids. With 1, users:ana and users:ben are one line.
  dryRun: true to see how it would end, and change nothing
  format: json or csv
  from: The start, which is included. Open if absent.
  "holds/{id}": The hold's id
  idempotencyKey: Only what was sent under this key
  "imports/{id}": The import's id
  "keys/{id}": The key's id, which is not its secret
  ledger: The ledger's id. The ledger main exists from the first start.
  limit: The most rows on this page. A page of large records may be shorter.
  line: The bank line's id
  match: The match's id
  "n": The occurrence, from 0
  name: Only those with this anywhere in their name, in any case
  "orders/{id}": The order's id
  outcome: Only those that ended so
  "period-closings/{id}": The closing's id
  policies/{id}: The policy's id.
  prefix: Only the accounts whose ids start with this
  "schedules/{id}": The schedule's id
  signs: With format=hledger, accounting makes debits positive and gives accounts their types
  sku: The item's SKU
  status: Only those with this status
  template: Only those that post this template
  "templates/{id}": The template's id
  text: Up to 10 whole words that the description must have, in any case
  to: The end, which is not included. Open if absent.
  "transfers/{id}": The transfer's id
  upload: The id that the upload was answered with
  wait: How many seconds to wait if there is no event yet, up to 60
  "webhooks/{id}": The webhook's id
  exportLedger.format: csv or hledger
  exportLedger.zone: The time zone in which to show times. UTC if absent.
  listAccounts.id: Repeat it to read up to 100 accounts as of one instant, with no other filter
  signOut.id: The id of a key, or of a person, as in person:PROVIDER:SUBJECT

schemas:
  Account: A balance in one asset, and the terms that bound it.
  AccountPatch: Absent fields keep their value. Null resets one. Metadata and limits are replaced whole. Labels are merged, and null erases one.
  AdjustmentItem: amount is the new total, with what has been captured.
  AdjustmentRequest: amount is the new total, with what has been captured.
  CaptureItem: With only hold, it captures all that remains.
  CaptureRequest: Empty to capture all that remains.
  Event: One link of a ledger's hash chain.
  Hold: Money that is reserved for a payment, and has not moved yet.
  HoldItemRequest: Give one of place, capture, release and adjust.
  Limit: Give amount, count or both.
  MatchRequest: Either list may be empty, for items that cancel out.
  OpenOnUse: What an account under the prefix is opened with when it is first used
  Reconciliation: difference = bankBalance - ledgerBalance = broughtForward + missingLinesSum + unmatchedLinesSum - unmatchedEntriesSum. All are positive for money in the bank.
  ReversalRequest: Empty for all that remains.
  SchedulePatch: Applies to the occurrences still to come. Absent fields keep their value, and null resets one.
  ShareRequest: Give one of amount, percent and weight. Weights divide what the others leave.
  Transfer: Legs that posted together. It never changes.
  TransferPatch: Labels are merged, and null erases one. Nothing else of a transfer can change.
  TransferRequest: Give legs; or amount with from or sources, and with to or split; or template and params.

# Schema.name, or else the name alone.
properties:
  account: The account's id
  alertBelow: An account.low_balance event is recorded when available falls below this
  amount: A decimal string in major units, such as 12.50
  approvalAbove: By asset, the most that one request may move or reserve over all its legs without approval. An asset that is not listed always needs it.
  asset: The code of the asset, such as USD
  balance: Credits less debits
  bankAccount: The bank's number for the account, if the file has one
  buyer: The account that pays
  catchUp: Which overdue occurrences are still paid, after an outage or a start in the past
  closing: The balance at the end
  conditions: What accounts must look like beforehand, or it is refused
  count: How many occurrences there are in all, skipped ones too
  createdAt: When it was created
  data: This page's rows
  date: The day on which the bank booked it
  description: Text for people to read, on statements. It cannot be changed or erased.
  detail: What happened, in a sentence for people
  effectiveAt: When it counts in the books. It may be in the past, and is otherwise when it was recorded.
  enabled: false to keep its events waiting
  expiresAt: When the hold lapses by itself. Never if absent.
  final: false to keep the rest reserved for later captures
  from: The account that pays, and is debited
  hold: The hold's id
  idempotencyKey: The key that it was sent under
  keyId: The id of the key or the person that asked, or system
  kind: What the file holds
  labels: Like metadata, and outside the hash chain, so they can be changed and erased
  legs: Movements that post in order, all or none
  limits: How much, or how often, it may pay or receive in a day, a week, a month or one transfer
  maxBalance: The ceiling that a credit may not take the balance above
  metadata: Your own keys and values, such as an order number. Lists filter by them. They are in the hash chain, so keep personal data in labels.
  minBalance: The floor that a debit may not take available below. Zero by default; below zero, it is a credit limit.
  name: A name for people to read
  next: Pass it as cursor for the next page. Null on the last.
  opening: The balance at the start
  otherIds: Its further references
  params: The text for each of the template's placeholders
  payers: Prefixes of the accounts that it may debit or hold. A deposit debits world:ASSET.
  policy: The id of the policy that narrows its role.
  posted: How many rows have posted
  price: Of one unit, in the seller's asset
  problem: Why it was not done
  quantity: How many units
  recordedAt: When the ledger recorded it
  reference: The bank's main reference for it
  refused: How many rows the ledger has refused
  replayed: True if this key had been answered before, and this is that answer
  requestedBy: The key or the person that sent the request.
  requestsPerSecond: For each key, on each node. Beyond it the answer is 429.
  results: One for each item, in order
  retry: Tries a refused occurrence again
  role: read may only read; write may also move money; admin may also manage webhooks, keys and ledgers
  rows: How many rows the file has. A journal entry counts as one.
  scopes: Each is RESOURCE:read or RESOURCE:write, for accounts, transfers, reversals, holds, orders, templates, schedules, imports, reports, reconciliation, closings, chart, events, webhooks or approvals.
  seller: The account that is paid for it
  sequence: Its place in the ledger's history, from 1
  skipped: How many lines the options left out. They are not among the rows.
  sku: The item's id, which you choose
  sources: Several payers, in place of from. Each pays what it can spare, in order.
  split: Several recipients of amount, in place of to
  startAt: The time of the first occurrence
  startedAt: When the import began
  sweep: true to move what the payer can spare above its floor, up to amount if that is given
  template: The template to post, in place of the other fields
  text: What the bank wrote about it
  through: The last instant of the period
  to: The account that receives, and is credited
  totals: By asset
  types: The types of event to send, exact or like hold.*. All if absent.
  unlimitedOverdraft: True if it has no floor, as for a bank or an expense account
  until: No occurrence comes after this instant
  url: Where events are posted. A private or loopback host must be allowed in the settings.
  warnings: What is doubtful, in sentences
  Account.available: The balance less what is held, which is what debits are checked against
  Account.held: What its open holds reserve
  Account.id: The id that you chose
  Account.status: A frozen account takes no movement until it is opened again. A closed one never does.
  Account.usage: For each limit, what its present window has used
  Account.version: How many entries it has. Holds and changes of terms do not count.
  Account.warnings: "When it is closed: its live schedules"
  AccountPatch.reason: Why, for the account's history. It cannot be erased.
  AccountPatch.status: frozen stops all movement, open allows it again, and closed is final
  AccountRequest.id: An id of your choice. Colons make a hierarchy for the chart and reports, as in wallets:ana.
  AdjustmentItem.amount: The new total, with what has been captured
  AdjustmentRequest.amount: The new total, with what has been captured
  Approval.decidedAt: When it was approved, was rejected or expired.
  Approval.decidedBy: The key or the person that approved or rejected it, or system.
  Approval.expiresAt: Seven days after it was asked for. It cannot be approved from then on.
  Approval.id: Made by the ledger.
  Approval.legs: What it would have moved or reserved when it was sent, and the most that it may.
  Approval.reason: Why it was rejected.
  Approval.request: What was asked, with its operation. Labels show only their keys.
  Approval.requestedAt: When the request was sent.
  Approval.result: How the request ended, once it is approved.
  Approval.status: Only a pending one can change.
  Approval.templateVersion: The version of its template that it will post, whatever has been stored since.
  ApprovalResult.hold: The hold, if the request placed or raised one.
  ApprovalResult.order: The order, if the request placed one.
  ApprovalResult.status: 201 if the request was done, or 422.
  ApprovalResult.transfer: The transfer, if the request posted one.
  ApprovedAs.approvedBy: The key or the person that approved it.
  ApprovedAs.id: The approval's id.
  Asset.code: Up to 32 of A-Z 0-9 _ . -
  Asset.scale: How many decimals its amounts have, from 0 to 18
  Attempt.code: The problem's code, if it did not post
  Attempt.data: What was posted, or the request that was not
  Attempt.keyId: The API key that asked
  Attempt.outcome: refused is the ledger's answer, and used up the key. failed was rolled back, and did not.
  Attempt.sequence: Of its event; a failed attempt has none
  Attempt.subject: transfer, hold or order
  BalanceLine.account: The account's id, or the prefix that several are rolled up into
  BalanceSheet.lines: Assets, then liabilities, equity and unclassified accounts
  BalanceSheetLine.account: The account's id, or the prefix that several are rolled up into
  BalanceSheetLine.balance: With its type's normal sign, so money in the bank is positive
  BalanceSheetLine.type: asset, liability, equity, income, expense or unclassified
  BankEntry.amount: Positive for a debit, which is money into the bank
  BankEntry.match: The match that it is in, if that was complete only after the given time
  BankEntry.reference: Its metadata.reference, by which a bank line may name it
  BankEntry.transfer: The transfer's id
  BankLine.amount: Positive for money into the bank
  BankLine.id: The line's id
  BankLine.match: The match that it is in
  BankPreview.format: What was detected, such as the type and the encoding
  BankPreview.ignoredColumns: The columns of a table that were not read
  BankPreview.statements: Each statement as it was understood
  BankStatement.added: How many of its lines were new
  BankStatement.firstDay: The start of its first day
  BankStatement.format: The kind of file that it came in
  BankStatement.known: How many of its lines the account had already
  BankStatement.lastDay: The start of its last day
  BankStatement.removedAt: When its upload was taken back
  BankStatement.removedBy: The key or person that took it back
  BankStatement.upload: The id of the upload that brought it
  BankStatement.uploadedAt: When it was uploaded
  BankStatement.uploadedBy: The key or person that uploaded it
  BankUpload.added: How many lines were new
  BankUpload.id: With which to take it back. Absent if all of it had been uploaded before.
  BankUpload.known: How many lines the account had already
  BankUpload.matched: How many matches were made afterwards
  BankUpload.remembered: The options that it was read with, as a query string, if some came from an earlier upload
  BatchItemRequest.idempotencyKey: Required, except in a dry run
  BatchItemRequest.version: Of the template; its latest if absent
  BatchItemRequest.yearEnd: Leaves it out of the income statement
  BatchRequest.transfers: Up to 1,000, decided in order
  BatchResult.status: The HTTP status that it would have had by itself
  BatchResult.transfer: The transfer, if it posted
  Booking.amount: Positive for money into the bank
  CaptureItem.amount: How much to pay. All that remains if absent.
  CaptureItem.split: In place of the hold's recipient
  CaptureRequest.amount: How much to pay. All that remains if absent.
  CaptureRequest.split: In place of the hold's recipient
  ChartLine.openOnUse: Opens such an account when money first moves in it, so that you need not
  ChartLine.prefix: It applies to the accounts whose ids start with this
  ChartLine.type: Where those accounts stand in the financial statements
  ClockRequest.advance: An ISO 8601 duration of up to 10 years, such as P1M. Its days and months are those of UTC.
  ClockRequest.to: A time that has not passed, in place of advance
  Closing.accounts: How many balances were recorded
  Closing.id: The closing's id
  Closing.reason: Why it was reopened.
  Closing.reopenedAt: When it was taken back. Absent while it stands.
  Closing.reopenedBy: The key or the person that took it back.
  Closing.totals: The sum of the recorded balances, by asset, which is zero in a sound ledger
  ConditionRequest.minAvailable: It must have at least this available
  ConditionRequest.version: It must be at this version, so nothing has moved since you read it
  Earnings.expenses: The sum of the expense accounts
  Earnings.income: The sum of the income accounts
  Earnings.net: Income less expenses
  Earnings.unclassified: What moved in accounts that have no type. It is not in net, and is absent if it is zero.
  Entry.amount: Negative for a debit
  Entry.balanceAfter: The account's balance after it. In a statement, that is in the statement's order.
  Entry.transfer: The id of its transfer
  Entry.version: Its number among the account's entries, from 1
  errors.column: The field that the file's column holds
  errors.field: Its place in the request, such as legs[1].amount
  errors.row: The row of a file, as a spreadsheet numbers it
  Event.data: What happened. Its fields depend on the type.
  Event.hash: The SHA-256 of the hash before and this event
  Event.ledger: The ledger's id
  Event.type: What kind of thing happened. Later releases may add types.
  Finding.kind: What is wrong. Later releases may add kinds.
  Finding.sequence: Of the event that it concerns
  Finding.transfer: The transfer that it concerns
  History.askedBy: The name of that key or person
  History.data: What happened, as in the feed
  History.keyId: The key or the person that asked, or system
  History.type: The type of its event
  Hold.amount: Its total, with what has been captured
  Hold.captured: How much has been paid
  Hold.id: The hold's id
  Hold.remaining: How much is still reserved
  Hold.status: Only an open hold reserves money. In the answer to a dry run, this is 201 or 422 instead.
  HoldBatchRequest.items: Up to 1,000, decided in order
  HoldItemRequest.adjust: Changes a hold's total or expiry
  HoldItemRequest.capture: Turns all or part of a hold into a transfer
  HoldItemRequest.idempotencyKey: Required, except in a dry run
  HoldItemRequest.place: Reserves money
  HoldItemRequest.release: Frees what remains of a hold
  HoldResult.hold: The hold, after it was placed, adjusted or released
  HoldResult.status: The HTTP status that it would have had by itself
  HoldResult.transfer: The transfer, after a capture
  Import.id: The import's id
  Import.replayed: How many rows had posted before
  Import.status: After interrupted, send the file again. It posts only what is left.
  ImportPreview.format: What was detected, such as the separator and the decimal mark
  ImportPreview.id: The import's id, unless this was a dry run
  ImportPreview.ignoredColumns: The columns that were not read
  ImportPreview.notPosting: The first 100 rows that would be replayed or refused, and why
  ImportPreview.preview: The first 20 rows as they were understood
  ImportPreview.replayed: How many rows had posted before
  ImportPreview.status: Of the import, unless this was a dry run
  ImportPreview.totals: The sum of its transfers, by asset
  ImportPreview.unknownAccounts: How many rows name an account or an asset that does not exist
  ImportPreview.wouldPost: How many rows would post, if the funds are there
  ImportPreview.wouldRefuse: How many rows would be refused
  ImportPreview.wouldReplay: How many rows have posted before
  IncomeLine.account: The account's id, or the prefix that several are rolled up into
  IncomeLine.amount: What it earned or cost in the range, with its type's normal sign
  IncomeLine.type: asset, liability, equity, income, expense or unclassified
  IncomeStatement.lines: Income, then expenses, then unclassified accounts that moved
  Item.stock: How many units can be ordered
  Key.expiresAt: When it stops working.
  Key.id: The key's id, which events record. It is no secret.
  Key.key: The secret, shown only when the key is created
  Key.lastUsedAt: When it was last used, to within a minute.
  Key.ledger: The one ledger that it works in. All if absent.
  Key.templates: The templates that it may post, if it may write nothing else
  KeyRequest.expiresAt: When it stops working. A key that expires can only make keys that expire no later.
  KeyRequest.ledger: Ties it to one ledger. It works in all if absent.
  KeyRequest.templates: It may then post these, and write nothing else
  Ledger.closedThrough: Nothing can take effect at or before this time any more
  Ledger.hash: Of its last event, which covers all before it
  Ledger.id: The id that you chose
  Ledger.sequence: How many events it has
  LedgerRequest.id: Up to 64 of A-Z a-z 0-9 _ . -
  Limit.amount: The most money in one window
  Limit.count: The most transfers in one window
  Limit.on: Which side it counts
  Limit.per: The window. A week starts on Monday.
  Limit.zone: Such as Europe/Berlin; UTC if absent
  Match.amount: The sum of either side, positive for money into the bank
  Match.id: The match's id
  Match.lines: The ids of its bank lines
  Match.matchedAt: When it was made
  Match.matchedBy: A key's id, or system
  Match.rule: Why these belong together
  Match.transfers: The ids of its transfers
  Match.undoneAt: When it was undone
  Match.undoneBy: The key or person that undid it, or system
  MatchRequest.lines: The ids of up to 500 bank lines
  MatchRequest.transfers: The ids of up to 10,000 transfers of this account
  Order.id: The order's id
  Order.lines: What was asked for, and whether each was bought
  Order.total: What the buyer paid
  Order.transfer: The transfer that moved its money and stock. Reverse that to return them.
  OrderLine.code: Why this line was refused, in a partial order
  OrderLine.price: Of one unit
  OrderLine.status: bought or refused
  OrderRequest.lines: Up to 500 items and their quantities
  OrderRequest.partial: true to buy the lines that can be bought. Otherwise it is all or nothing.
  Policy.id: Your name for it, of up to 64 letters, digits, dots, dashes and underscores.
  PolicyChange.id: Optional, and must be that of the path.
  Position.assets: The sum of the asset accounts
  Position.earnings: All income less all expenses until then
  Position.equity: The sum of the equity accounts
  Position.liabilities: The sum of the liability accounts
  Position.unclassified: The sum of the accounts that have no type, positive for a credit
  PostingRequest.account: The other side of the transfer, such as an account for bank fees
  PostingRequest.description: The line's text if absent
  Problem.account: The account that it is about
  Problem.available: What there is to spend, or in stock
  Problem.errors: Each field, or cell of a file, that is at fault
  Problem.remaining: What is left of a limit, a hold, or a transfer to reverse
  Problem.remainingCount: How many more transfers a limit allows in its window
  Problem.required: What the request needed
  Problem.status: The HTTP status
  Problem.title: The name of the HTTP status
  Reconciliation.at: The instant that it shows
  Reconciliation.bankBalance: What the bank had, by its statements
  Reconciliation.broughtForward: The difference from before from, or before the first statement
  Reconciliation.difference: The bank's balance less the ledger's
  Reconciliation.from: Where its lists start
  Reconciliation.ledgerBalance: What the ledger says that the bank had
  Reconciliation.matchedLines: How many of the bank's lines are matched
  Reconciliation.matchedLinesSum: Their sum
  Reconciliation.missingLinesSum: What the bank's balance has that no line tells of
  Reconciliation.unmatchedEntries: How many transfers the bank does not have
  Reconciliation.unmatchedEntriesSum: Their sum
  Reconciliation.unmatchedLines: How many of the bank's lines the ledger does not have
  Reconciliation.unmatchedLinesSum: Their sum
  Reconciliation.warnings: Of the first 100 matches that today's rules would not make; absent if there are none
  RejectionRequest.reason: Why. The requester is told.
  ReopeningRequest.reason: Why. The history keeps it.
  Retry.every: An ISO 8601 duration of a minute or more, such as PT6H or P2D
  Retry.times: From 1 to 30. No try comes after the next occurrence.
  ReversalLegRequest.amount: How much of it to send back
  ReversalLegRequest.index: Which leg of the original, from 0
  ReversalRequest.amount: How much to send back, of a transfer with one leg or with proRata
  ReversalRequest.legs: How much of which legs to send back
  ReversalRequest.proRata: The payers get amount back, from every leg in proportion
  Run.code: Of the refusal; or paused or missed, for one that was skipped
  Run.dueAt: The occurrence's time
  Run.occurrence: Which occurrence, from 0
  Run.outcome: posted, refused or skipped
  Run.retriedBy: What tried it again, if this was not its first try
  Run.retryAt: When the schedule's rule was to try it again
  Run.through: The last occurrence, where one pause skipped several
  Run.transfer: The transfer's id, if it posted
  SandboxTime.now: The sandbox's time, which goes on ticking
  Schedule.attention: True while its last run is not posted, or it could not post whatever the funds
  Schedule.day: last, if it falls on the last day of each month
  Schedule.every: The period between occurrences. Absent if there is only one.
  Schedule.id: The id that you chose
  Schedule.lastRun: How its latest try ended
  Schedule.nextAt: When it next runs or retries. Absent unless it is active.
  Schedule.status: It is completed after its last occurrence and that one's retries
  Schedule.transfer: "What it posts: the body of a transfer request"
  Schedule.upcoming: The next three times at which it will post; for a paused one, if it were resumed now
  Schedule.warnings: Why it could not post today, and what else its author may not expect
  Schedule.zone: Where its days and months are counted
  ScheduledAs.id: The schedule's id
  ScheduledAs.occurrence: Which occurrence, from 0
  SchedulePatch.status: paused, active or cancelled. What falls in a pause is skipped.
  SchedulePatch.transfer: The body of a transfer request
  ScheduleRequest.day: last, for the last day of each month
  ScheduleRequest.every: An ISO 8601 period of a day or more; absent for one occurrence
  ScheduleRequest.id: An id of your choice
  ScheduleRequest.status: active or paused
  ScheduleRequest.transfer: The body of a transfer request
  ScheduleRequest.zone: "UTC if absent, unless startAt has another date there and the period has months: then its offset"
  ShareRequest.amount: A fixed amount
  ShareRequest.max: The most that a percentage comes to
  ShareRequest.min: The least that a percentage comes to
  ShareRequest.percent: Of the whole amount
  ShareRequest.plus: Added to the percentage, as in 2.9% plus 0.30
  ShareRequest.rounding: Of the percentage. half_up if absent.
  ShareRequest.weight: Its part of what the fixed amounts and percentages leave
  SourceRequest.max: The most to take from it
  Statement.entries: Oldest first
  StatementPreview.balanced: Whether its opening balance and lines give its closing balance. Absent if it lacks a balance to tell by.
  StatementPreview.lines: Its lines as they were understood
  Template.id: The id that you chose
  Template.params: The names of its placeholders
  Template.transfer: The body of a transfer request, with placeholders
  Template.version: From 1
  Template.warnings: "When one is stored: what it does to live schedules"
  TemplateRequest.id: An id of your choice. One that exists gets its next version.
  TemplateRequest.transfer: The body of a transfer request, with placeholders such as {amount} in its strings
  TemplateVersion.id: The template's id
  TemplateVersion.version: The version that was posted
  Transfer.approval: The approval that let it post, if it needed one.
  Transfer.balances: The balance that this transfer left in each account
  Transfer.hold: The hold that this transfer captured
  Transfer.id: The transfer's id
  Transfer.labels: As they are now, in a replay too
  Transfer.legs: What moved, in order
  Transfer.reversals: The transfers that reverse this one
  Transfer.reverses: The transfer that this one reverses
  Transfer.schedule: The occurrence that it pays, if a schedule posted it
  Transfer.template: The template that it was made from
  Transfer.yearEnd: True if the income statement leaves it out
  TransferRequest.version: Of the template; its latest if absent
  TransferRequest.yearEnd: Leaves it out of the income statement
  TrialBalance.accounts: In order of id
  Usage.amount: How much of the limit has been used
  Usage.count: How many transfers have counted
  Usage.windowEnd: Absent for a limit per transfer
  Verification.hash: Of the last event that was checked
  Verification.ok: True if nothing is wrong
  Verification.problems: The first 100, with those of the history first
  Verification.sequence: Of the last event that was checked
  Webhook.deliveredThrough: The sequence up to which its events have been delivered
  Webhook.enabled: False after a 410 from the receiver, until it is switched on
  Webhook.failures: How many tries have failed in a row
  Webhook.id: The webhook's id
  Webhook.lag: How many events it is behind
  Webhook.lastError: Why the last try failed
  Webhook.nextAttemptAt: When it is tried again
  Webhook.secret: The signing secret, shown only when the webhook is created
  Webhook.unknownTypes: Those of its types that no event has
