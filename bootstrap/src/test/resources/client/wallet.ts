// Compiled by GeneratedClientTest against the client that it generates. Arguments: base URL, key, ledger.
import { AccountsApi, AdministrationApi, BooksApi, Configuration, HoldsApi, ImportsApi, Problem, ResponseError, TransfersApi } from "./index";

declare const process: { argv: string[] };

async function main(basePath: string, accessToken: string, ledger: string) {
  const client = new Configuration({ basePath, accessToken });
  await new AdministrationApi(client).createLedger({ ledgerRequest: { id: ledger } });
  for (const id of ["alice", "bob"]) {
    await new AccountsApi(client).openAccount({ ledger, accountRequest: { id, asset: "USD" } });
  }

  const transfers = new TransfersApi(client);
  const deposit = await transfers.deposit({ ledger, id: "alice", idempotencyKey: "k1", amountRequest: { amount: "100" } });
  console.log(`deposited ${deposit.legs[0].amount}`);
  const pay = (idempotencyKey: string, amount: string, metadata?: Record<string, string>) =>
    transfers.createTransfer({ ledger, idempotencyKey, transferRequest: { from: "alice", to: "bob", amount, metadata } });
  console.log(`bob has ${(await pay("k2", "12.50")).balances["bob"]}`);
  await pay("k3", "1000").catch(async ({ response }: ResponseError) => {
    const problem = await response.json();
    console.log(`refused ${response.status} ${problem.code} ${problem.available}`);
  });

  const rehearse = async (amount: string) =>
    (await transfers.createTransferRaw({ ledger, idempotencyKey: "dry", dryRun: true, transferRequest: { from: "alice", to: "bob", amount } })).raw.json();
  console.log(`would leave ${(await rehearse("1")).transfer.balances["alice"]}`);
  console.log(`would be ${(await rehearse("1000")).problem.code}`);
  const hold = await new HoldsApi(client).createHold({ ledger, idempotencyKey: "dry", dryRun: true, holdRequest: { from: "alice", to: "bob", amount: "5" } });
  console.log(`would hold ${hold.hold!.remaining}`);
  const later: Problem["code"] = "of_a_later_release";
  console.log(`reads ${later}`);

  let cursor: string | undefined;
  do {
    const page = await new BooksApi(client).listEntries({ ledger, id: "alice", limit: 1, cursor });
    console.log(`page [${page.data.map((entry) => entry.amount)}]`);
    cursor = page.next ?? undefined;
  } while (cursor);

  await pay("k4", "1", { order: "7", note: "a=b, c" });
  console.log(`found ${(await transfers.listTransfers({ ledger, metadata: ["order=7", "note=a=b, c"] })).data.length}`);

  // In UTF-16, which arrives whole only if it is sent as bytes.
  const body = new Blob([Uint16Array.from("\ufefffrom,to,amount\nalice,bob,2.50\n", (letter) => letter.charCodeAt(0))]) as unknown as string;
  const imports = new ImportsApi(client);
  console.log(`would post ${(await imports.importTransfers({ ledger, body, dryRun: true })).totals["USD"]}`);
  const id = (await imports.importTransfers({ ledger, body })).id!;
  while ((await imports.getImport({ ledger, id })).status === "running") {
    await new Promise((resume) => setTimeout(resume, 50));
  }
  console.log(`imported ${(await imports.getImport({ ledger, id })).posted}`);
}

main(process.argv[2], process.argv[3], process.argv[4]);
