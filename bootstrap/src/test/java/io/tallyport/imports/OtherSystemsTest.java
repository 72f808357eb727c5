package io.tallyport.imports;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.support.Api;
import org.junit.jupiter.api.Test;

/** Small files in the shapes that other systems export. Every value is made up. */
class OtherSystemsTest extends WithFiles {
    @Test
    void stripePayments() {
        Api.Answer run = post("column.key=id&value.from=world:USD&value.to=b&only.Status=Paid", """
                id,Created date (UTC),Amount,Amount Refunded,Currency,Captured,Converted Amount,Converted Currency,Description,Fee,Status,Customer Email,order_id (metadata)
                ch_1,2026-01-05 09:30:00,49.00,0.00,usd,true,49.00,usd,Pro plan,1.72,Paid,x@example.com,17
                ch_2,2026-01-06 10:00:00,19.00,0.00,usd,false,19.00,usd,Basic plan,0.00,Failed,y@example.com,18
                """);

        assertThat(counts(run) + " " + run.text("skipped")).isEqualTo("1 0 0 1");
        assertThat(api.get("/transfers?idempotencyKey=ch_1").text("data/0/effectiveAt"))
                .isEqualTo("2026-01-05T09:30:00Z");
        assertThat(legs()).containsExactly("world:USD>b 49.00");
    }

    @Test
    void payPalActivity() {
        post(
                "column.amount=Gross&column.key=Transaction+ID&column.description=Name&value.from=world:USD&value.to=b&only.Status=Completed&only.Currency=USD&negative=swap",
                """
                \uFEFF"Date","Time","TimeZone","Name","Type","Status","Currency","Gross","Fee","Net","Transaction ID","Balance"
                "01/14/2026","08:01:02","PST","A customer","Express Checkout Payment","Completed","USD","1,250.00","-36.55","1,213.45","1AB2","1,213.45"
                "01/15/2026","09:00:00","PST","","General Withdrawal","Pending","USD","-500.00","0.00","-500.00","3CD4","713.45"
                "01/16/2026","09:00:00","PST","A supplier","General Payment","Completed","EUR","-9.00","0.00","-9.00","7GH8","0.00"
                "02/01/2026","11:12:13","PST","A supplier","General Payment","Completed","USD","-80.00","0.00","-80.00","5EF6","633.45"
                """);

        assertThat(legs()).containsExactly("world:USD>b 1250.00", "b>world:USD 80.00");
        assertThat(lastTransfer().get("effectiveAt").asString()).isEqualTo("2026-02-01T00:00:00Z");
    }

    @Test
    void venmoStatement() {
        post(
                "column.amount=Amount+(total)&column.key=ID&column.description=Note&value.from=world:USD&value.to=b&only.Status=Complete&only.Status=Issued&negative=swap",
                """
                Account Statement - (@someone) ,,,,,,,,,,,
                Account Activity,,,,,,,,,,,
                ,ID,Datetime,Type,Status,Note,From,To,Amount (total),Beginning Balance,Ending Balance,Disclaimer
                ,,,,,,,,,$0.00,,
                ,4201230000000000001,2026-01-05T19:04:11,Payment,Complete,🍕,Payer One,Account Holder,"+ $1,020.00",,,
                ,4201230000000000002,2026-01-07T08:00:00,Standard Transfer,Issued,,,,- $20.00,,,
                ,,,,,,,,,,"$1,000.00","In case of errors,
                write to us, within 60 days."
                """);

        assertThat(legs()).containsExactly("world:USD>b 1020.00", "b>world:USD 20.00");
    }

    @Test
    void gnuCashTransactions() {
        post(
                "column.account=Full+Account+Name&column.amount=Amount+Num.&account.Expenses:Office+Supplies=a&account.Assets:Checking+Account=b",
                """
                Date,Transaction ID,Number,Description,Notes,Commodity/Currency,Void Reason,Action,Memo,Full Account Name,Account Name,Amount With Sym,Amount Num.,Reconcile,Rate/Price
                01/20/2026,9f1c,,Paper,,CURRENCY::USD,,,,Expenses:Office Supplies,Office Supplies,$42.10,42.10,n,1.00
                ,,,,,,,,,Assets:Checking Account,Checking Account,-$42.10,-42.10,n,1.00
                """);

        assertThat(legs()).containsExactly("a>b 42.10");
        assertThat(lastTransfer().get("description").asString()).isEqualTo("Paper");
    }

    @Test
    void hledgersPostingsAndItsBankFileWithNoHeader() {
        post("", """
                "txnidx","date","date2","status","code","description","comment","account","amount","commodity","credit","debit","posting-status","posting-comment"
                "1","2026-01-01","","","","income","","a","7","$","","7","",""
                "1","2026-01-01","","","","income","","b","-7","$","7","","",""
                """);
        post(
                "headerRow=0&column.date=%231&column.description=%232&column.amount=%233&value.from=world:USD&value.to=b&negative=swap",
                """
                "2026/3/2","PAID IN","60.00"
                "2026/3/3","MOVED OUT","-15.00"
                """);

        assertThat(legs()).containsExactly("a>b 7.00", "world:USD>b 60.00", "b>world:USD 15.00");
    }
}
