package io.tallyport.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.support.Api;
import io.tallyport.support.Race;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that come back: the same one again, its refused rows, and the export. */
@Tag("slow")
class SentBackTest extends WithFiles {
    private void open(String asset, String... ids) {
        Stream.of(ids)
                .forEach(id -> api.post(
                                "/accounts", "{'id':'" + id + "','asset':'" + asset + "','unlimitedOverdraft':true}")
                        .is(201));
    }

    private void fund() {
        api.move("/accounts/b/deposits", "{'amount':'100'}").is(201);
    }

    @Test
    void aDownloadMeansTheSameWhateverOptionsComeWithIt() {
        String refused = download(post("decimal=comma", "from;to;amount\nk1;k2;1,125\n"));
        open("KWD", "k1", "k2");

        assertThat(counts(post("decimal=comma&dateOrder=mdy&column.amount=Betrag&only.Status=x&value.from=a", refused)))
                .isEqualTo("1 0 0");
        assertThat(api.balance("k2")).isEqualTo("1.125");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "from,to,amount,currency\nx,y,500,JPY",
                "from,to,amount\nx,y,¥500",
                "from,to,Amount (JPY)\nx,y,500"
            })
    void aCurrencyThatARefusedRowNamedStillMustBeTheAccounts(String file) {
        Api.Answer run = post("", file);
        open("USD", "x", "y");

        assertThat(fault(send("", download(run)))).contains("USD");
        api.post("/imports/" + run.text("id") + "/retries", "").is(400);
        assertThat(api.balance("y")).isEqualTo("0.00");
    }

    @Test
    void aRefusedRowKeepsItsTimeMetadataAndText() {
        String refused = download(post(
                "zone=Europe/Berlin",
                "from,to,amount,date,description,metadata.invoice\nb,a,5,2026-01-01,-10% promo,007\n"));
        fund();

        assertThat(counts(post("zone=Asia/Tokyo", refused))).isEqualTo("1 0 0");
        assertThat(Stream.of("/effectiveAt", "/description", "/metadata/invoice")
                        .map(field -> lastTransfer().at(field).asString()))
                .containsExactly("2025-12-31T23:00:00Z", "-10% promo", "007");
    }

    @Test
    void equalRefusedRowsOfTwoFilesBothPostOnce() {
        List<String> downloads = Stream.of("1", "2")
                .map(amount -> download(post("", "from,to,amount\nb,a,5\na,world:USD," + amount)))
                .toList();
        fund();

        assertThat(downloads).map(file -> counts(post("", file))).containsOnly("1 0 0");
        assertThat(downloads).map(file -> counts(post("", file))).containsOnly("0 1 0");
        assertThat(api.balance("b")).isEqualTo("90.00");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "pay-1"})
    void aRowThatIsRefusedAgainAndAgainPostsOnceByWhicheverWayComesFirst(String key) {
        String file = "from,to,amount,key\nb,a,5," + key;
        Api.Answer first = post("", file);
        Api.Answer second = retry(first);
        Api.Answer third = post("", download(second));
        assertThat(Stream.of(first, second, third, post("", file)).map(WithFiles::counts))
                .containsOnly("0 0 1");
        List<String> downloads = Stream.of(first, third).map(this::download).toList();
        fund();

        List<Api.Answer> runs = Race.run(4, i -> i < 2 ? post("", downloads.get(i)) : retry(i == 2 ? first : third));

        assertThat(runs).map(WithFiles::counts).containsExactlyInAnyOrder("1 0 0", "0 1 0", "0 1 0", "0 1 0");
        assertThat(counts(post("", file))).isEqualTo("0 1 0");
        assertThat(api.balance("b")).isEqualTo("95.00");
    }

    @Test
    void aMendedRowPostsAsMendedAndOnlyOnce() {
        Api.Answer run = post("", "from,to,amount\na,b,12.3456\n");
        String refused = download(run);

        assertThat(counts(post("", refused.replace(",b,12.3456,", ",b,12.35,"))))
                .isEqualTo("1 0 0");
        assertThat(counts(post("", refused.replace(",a,b,12.3456,", ",b,a,7,"))))
                .isEqualTo("0 0 1");
        assertThat(counts(retry(run))).isEqualTo("0 0 1");
        assertThat(api.balance("b")).isEqualTo("12.35");
    }

    @Test
    void aRowWhoseKeyBelongsToAnotherTransferPostsUnderANewKey() {
        api.move("/transfers", Api.leg("a", "b", "1"), "taken").is(201);
        Api.Answer run = post("", "from,to,amount,key\na,b,2,taken\n");

        assertThat(counts(retry(run))).isEqualTo("0 0 1");
        String mended = download(run).replace(",2,taken,", ",2,free,");
        assertThat(List.of(counts(post("", mended)), counts(post("", mended)))).containsExactly("1 0 0", "0 1 0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            dateOrder=mdy                | dateOrder=dmy
            dateOrder=mdy                | dateOrder=mdy&zone=Europe/Berlin
            dateOrder=mdy&only.Status=ok | dateOrder=mdy
            """)
    void aFileThatComesAgainUnderOtherOptionsIsAConflictUnlessThatIsMeant(String first, String second) {
        String file = "from,to,amount,date,Status\na,b,1,03/02/2026,ok\nb,nobody,1,03/02/2026,no\n";
        Api.Answer earlier = post(first, file);

        assertThat(send(second, file).is(409, "already_exists").text("detail"))
                .contains(earlier.text("id"), "again=true");
        send(second, "\uFEFF" + file.replace(',', ';')).is(409);
        preview(second, file).is(409);
        assertThat(api.balance("b")).isEqualTo("1.00");

        assertThat(Stream.of(second + "&again=true", second + "&again=true", second, first)
                        .map(options -> post(options, file).text("posted")))
                .containsExactly("1", "0", "0", "0");
    }

    @Test
    void aFileThatPostedNothingMayComeUnderOtherOptionsUntilOneOfItsRowsIsPosted() {
        String file = "from,to,amount,date\nb,a,1,03/02/2026\n";
        post("dateOrder=mdy", file);
        Api.Answer second = post("dateOrder=dmy", file);
        fund();
        post("", download(second));

        send("dateOrder=mdy", file).is(409);
    }

    @Test
    void ofTwoReadingsOfOneFileAtOnceOnePosts() {
        String file = "from,to,amount,date\na,b,1,03/02/2026\n";

        assertThat(Race.outcomes(2, i -> send(i == 0 ? "dateOrder=mdy" : "dateOrder=dmy", file)))
                .isEqualTo(Map.of("202", 1L, "409 already_exists", 1L));
    }

    @Test
    void theExportPostsNothingInItsOwnLedgerAndTheSameTransfersOnceInAnother() {
        api.open("c", "0");
        api.move(
                        "/transfers",
                        "{'from':'a','amount':'10','split':[{'to':'b','weight':1},{'to':'c','weight':2}],'description':'=1+1','metadata':{'k':'v'}}")
                .is(201);
        String export = api.get("/export").body();
        Api other = node.api().newLedger("copy-" + ledger);
        Stream.of("a", "b", "c").forEach(id -> other.open(id, "0"));

        assertThat(preview("", export).text("wouldReplay")).isEqualTo("2");
        assertThat(counts(post("", export))).isEqualTo("0 2 0");
        assertThat(counts(other.importFile("transfers", export.getBytes(UTF_8))))
                .isEqualTo("2 0 0");
        api.transfer("a", "b", "1").is(201);
        assertThat(counts(other.importFile(
                        "transfers", api.get("/export?zone=Asia/Tokyo").body().getBytes(UTF_8))))
                .isEqualTo("1 2 0");

        for (String field : List.of("effectiveAt", "description", "metadata/k", "legs/1/amount", "balances/a")) {
            assertThat(other.get("/transfers").each("data", field))
                    .isEqualTo(api.get("/transfers").each("data", field));
        }
        assertThat(fault(other.send(
                        "POST",
                        "/imports/transfers",
                        export.replaceFirst("(?m)^.*,a,c,.*\r\n", "").getBytes(UTF_8))))
                .contains("2 legs");
    }

    @Test
    void refusedAccountsAreRetriedWithTheirTerms() {
        Api.Answer run = api.importFile(
                "accounts?decimal=comma",
                "id;asset;name;minBalance;metadata.team\n007;GOLD;+Bond;-1,125;red\n".getBytes(UTF_8));
        api.post("/assets", "{'code':'GOLD','scale':3}").is(201);

        assertThat(counts(api.importFile("accounts?decimal=comma", download(run).getBytes(UTF_8))))
                .isEqualTo("1 0 0");
        assertThat(counts(retry(run))).isEqualTo("0 1 0");
        assertThat(Stream.of("name", "minBalance", "metadata/team").map(api.account("007")::text))
                .containsExactly("+Bond", "-1.125", "red");
    }
}
