import java.util.List;
import java.util.Map;
import org.openapitools.client.ApiClient;
import org.openapitools.client.ApiException;
import org.openapitools.client.api.AccountsApi;
import org.openapitools.client.api.AdministrationApi;
import org.openapitools.client.api.BooksApi;
import org.openapitools.client.api.HoldsApi;
import org.openapitools.client.api.ImportsApi;
import org.openapitools.client.api.TransfersApi;
import org.openapitools.client.model.AccountRequest;
import org.openapitools.client.model.AmountRequest;
import org.openapitools.client.model.Entry;
import org.openapitools.client.model.EntryPage;
import org.openapitools.client.model.HoldRequest;
import org.openapitools.client.model.LedgerRequest;
import org.openapitools.client.model.Problem;
import org.openapitools.client.model.Transfer;
import org.openapitools.client.model.TransferRequest;

/** Compiled by GeneratedClientTest against the client that it generates. Arguments: base URL, key, ledger. */
public class Wallet {
    public static void main(String[] args) throws Exception {
        ApiClient client = new ApiClient();
        client.updateBaseUri(args[0]);
        client.setRequestInterceptor(request -> request.header("Authorization", "Bearer " + args[1]));
        String ledger = args[2];
        new AdministrationApi(client).createLedger(new LedgerRequest().id(ledger));
        for (String id : new String[] {"alice", "bob"}) {
            new AccountsApi(client).openAccount(ledger, new AccountRequest().id(id).asset("USD"));
        }

        TransfersApi transfers = new TransfersApi(client);
        Transfer deposit = transfers.deposit(ledger, "alice", "k1", new AmountRequest().amount("100"), null);
        System.out.println("deposited " + deposit.getLegs().get(0).getAmount());
        TransferRequest payment = new TransferRequest().from("alice").to("bob").amount("12.50");
        System.out.println("bob has " + transfers.createTransfer(ledger, "k2", payment, null).getBalances().get("bob"));
        try {
            transfers.createTransfer(ledger, "k3", payment.amount("1000"), null);
        } catch (ApiException refused) {
            Problem problem = client.getObjectMapper().readValue(refused.getResponseBody(), Problem.class);
            System.out.println("refused " + refused.getCode() + " " + problem.getCode() + " " + problem.getAvailable());
        }

        System.out.println("would leave " + transfers.createTransfer(ledger, "dry", payment.amount("1"), true).getTransfer().getBalances().get("alice"));
        System.out.println("would be " + transfers.createTransfer(ledger, "dry", payment.amount("1000"), true).getProblem().getCode());
        HoldRequest hold = new HoldRequest().from("alice").to("bob").amount("5");
        System.out.println("would hold " + new HoldsApi(client).createHold(ledger, "dry", hold, true).getHold().getRemaining());
        System.out.println("reads " + client.getObjectMapper().readValue("{\"code\": \"of_a_later_release\"}", Problem.class).getCode());

        String cursor = null;
        do {
            EntryPage page = new BooksApi(client).listEntries(ledger, "alice", 1, cursor);
            System.out.println("page " + page.getData().stream().map(Entry::getAmount).toList());
            cursor = page.getNext();
        } while (cursor != null);

        transfers.createTransfer(ledger, "k4", payment.amount("1").metadata(Map.of("order", "7", "note", "a=b, c")), null);
        System.out.println("found " + transfers.listTransfers(ledger, null, null, null, null, List.of("order=7", "note=a=b, c"), null, null, null, null, null).getData().size());

        String file = "from,to,amount\nalice,bob,2.50\n";
        ImportsApi imports = new ImportsApi(client);
        System.out.println("would post " + imports.importTransfers(ledger, file, null, null, true, null, null, null, null, null, null, null, null, null, null).getTotals().get("USD"));
        String id = imports.importTransfers(ledger, file.replace("amount", "Sum"), null, null, false, null, null, List.of("amount=Sum"), null, null, null, null, null, null, null).getId();
        while (imports.getImport(ledger, id).getStatus().getValue().equals("running")) {
            Thread.sleep(50);
        }
        System.out.println("imported " + imports.getImport(ledger, id).getPosted());
    }
}
