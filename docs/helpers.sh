# Shell functions for the manual's examples. From the project's folder, while ./run is running:
#   . docs/helpers.sh NAME
# It creates the ledger NAME unless it exists, so that each page has one of its own.
AUTH="Authorization: Bearer $(cat "${TALLYPORT_DATA_DIR:-data}/admin.key")"
LEDGER=http://127.0.0.1:8080/v1/ledgers/$1
curl -s -H "$AUTH" http://127.0.0.1:8080/v1/ledgers -d "{\"id\": \"$1\"}" > /dev/null

get()    { curl -s -H "$AUTH" "$LEDGER$1"; echo; }
post()   { curl -s -H "$AUTH" "$LEDGER$1" --data-binary "$2"; echo; }
patch()  { curl -s -H "$AUTH" -X PATCH "$LEDGER$1" -d "$2"; echo; }
delete() { curl -s -H "$AUTH" -X DELETE "$LEDGER$1"; echo; }
# Like post, for what moves money. It starts with the idempotency key.
move()   { curl -s -H "$AUTH" -H "Idempotency-Key: $1" "$LEDGER$2" -d "$3"; echo; }
# Picks the first text of this name out of an answer.
field()  { grep -o "\"$1\":\"[^\"]*\"" | head -n 1 | cut -d '"' -f 4; }
# Waits up to 30 s until the answer to a GET has some text.
await()  { for _ in $(seq 150); do get "$1" | grep -q "$2" && return; sleep 0.2; done; return 1; }
