package io.tallyport.files.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tallyport.application.imports.Import;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.transfer.Instruction;
import io.tallyport.domain.transfer.PostTransfer;
import io.tallyport.files.columns.Tables;
import io.tallyport.files.input.Remarks;
import io.tallyport.files.table.ReadOptions;
import io.tallyport.files.table.Table;
import io.tallyport.web.imports.ImportOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a file says is what is read, and what is in doubt is refused or warned of. */
class ImportReaderTest {
    @TempDir
    private Path folder;

    private final Remarks remarks = new Remarks();

    /** The options are a query string. */
    private List<ParsedRow> read(String file, @Nullable String query) throws IOException {
        Map<String, String[]> given = new HashMap<>();
        Stream.ofNullable(query)
                .flatMap(all -> Stream.of(all.split("&")))
                .map(option -> option.replace('+', ' ').split("=", 2))
                .forEach(option -> given.put(option[0], new String[] {option[1]}));
        ReadOptions options = ImportOptions.of(given).forReading();
        List<ParsedRow> rows = new ArrayList<>();
        try (Table table = Tables.open(Files.writeString(folder.resolve("file"), file.replace('⏎', '\n')), options)) {
            new ImportReader(table, Import.Kind.TRANSFERS, options, false).inChunks(100, remarks, rows::addAll);
        }
        remarks.requireNoFault();
        return rows;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            from,to,amount,Transaction Date⏎a,b,1,2026-01-15         |                    | date        | 2026-01-15T00:00:00Z
            from,to,amount,Posting date⏎a,b,1,2026-01-15             |                    | date        | 2026-01-15T00:00:00Z
            from,to,amount,Created⏎a,b,1,2026-01-15                  |                    | date        | 2026-01-15T00:00:00Z
            from,to,amount,Date (UTC)⏎a,b,1,2026-01-15 10:00         | zone=Europe/Berlin | date        | 2026-01-15T10:00:00Z
            from,to,amount,Created,Date⏎a,b,1,2020-01-01,2026-01-15  |                    | date        | 2026-01-15T00:00:00Z
            from,to,amount,date⏎a,b,1,26-01-15                       | dateOrder=ymd      | date        | 2026-01-15T00:00:00Z
            from,to,amount,date⏎a,b,1,26-01-15                       | dateOrder=dmy      | date        | 2015-01-26T00:00:00Z
            from,to,amount,date⏎a,b,1,46037                          |                    | date        | 2026-01-15T00:00:00Z
            from;to;amount;date⏎a;b;1;46037,75                       |                    | date        | 2026-01-15T18:00:00Z
            from,to,amount,date⏎a,b,1,2016-12-31T23:59:60Z           |                    | date        | 2016-12-31T23:59:59.999999Z
            from,to,Amount (USD)⏎a,b,12                              |                    | amount      | 12.00
            from,to,USD amount⏎a,b,12                                |                    | amount      | 12.00
            Debit account,Credit account,Amount⏎a,b,1                |                    | from        | a
            from,to,amount,Memo,Description⏎a,b,1,note,Rent          |                    | description | Rent
            from,to,amount⏎a,b,"$1,200"                              |                    | amount      | 1200.00
            from;to;amount⏎a;b;12,-                                  |                    | amount      | 12.00
            from,to,amount⏎a,b,1⏎a,b,2.50⏎Total,,3.50                |                    | amount      | 1.00
            from,to,amount,description⏎a,b,1,Total                   |                    | description | Total
            from,to,amount,description⏎a,b,1,"Flat 2⏎12, High St"    |                    | amount      | 1.00
            from,to,amount⏎a,b,-5                                    | negative=swap      | from        | b
            from,to,amount⏎a,b,(5)                                   | negative=absolute  | from        | a
            Who,Sum,Ref⏎b,5,7 | column.to=who&column.amount=Sum&value.from=a&column.metadata.ref=Ref | metadata/ref | 7
            from,to,amount,date⏎a,b,5,soon                           | column.date=       | amount      | 5.00
            from,to,amount⏎Ann Lee,b,5                               | account=Ann+Lee=a  | from        | a
            """)
    void thisIsRead(String file, @Nullable String options, String field, String expected) throws IOException {
        PostTransfer first = (PostTransfer) read(file, options).get(0).command();
        Instruction.Move leg = (Instruction.Move) first.instructions().get(0);

        Object found = switch (field) {
            case "date" -> first.memo().effectiveAt();
            case "amount" -> leg.amount().value().setScale(2);
            case "from" -> leg.from();
            case "description" -> first.memo().description();
            default -> first.memo().metadata().values().get(field.substring("metadata/".length()));
        };

        assertThat(found).hasToString(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            from,to,amount,date⏎a,b,1,26-01-15⏎a,b,1,26-02-20                          |                    | dateOrder=ymd
            from,to,amount,key⏎a,b,1,4.20123E+18⏎a,b,1,4.20123E+18                     |                    | a spreadsheet has rounded
            from,to,amount,description⏎a,b,12,"Big TV⏎a,b,13,Cable⏎a,b,14,Monitor 27"  |                    | stray quote
            description,from,to,amount⏎"Big TV,a,b,12⏎Monitor 27",a,b,14               |                    | stray quote
            from,to,amount⏎a,b,1⏎a,b,2⏎Total,,4                                        |                    | sum to 3
            from,to,amount⏎a,b,-5                                                      |                    | negative=
            from,to,Amount (cents)⏎a,b,500                                             |                    | Amount (cents)
            Payer,Payee,Sum⏎a,b,1                                                      |                    | Payer, Payee, Sum
            from,to,amount⏎a,b,1                                                       | only.Status=x      | Status
            from,to,amount⏎a,b,1                                                       | column.amuont=x    | description
            from,to,amount⏎a,b,1                                                       | sheet=March        | workbook
            journal,account,debit,credit⏎1,a,5,⏎1,b,,4                                 |                    | does not balance
            journal,account,debit,credit⏎1,a,5,⏎1,b,,5⏎2,a,1,⏎2,b,,1⏎1,a,1,⏎1,b,,1     |                    | together
            journal,account,debit,credit,date⏎1,a,5,,2026-01-01⏎1,b,,5,2026-01-02      |                    | differs
            """)
    void thisIsRefusedWithItsCause(String file, @Nullable String options, String cause) {
        assertThatThrownBy(() -> read(file, options))
                .isInstanceOfSatisfying(
                        Rejection.class,
                        refusal -> assertThat(refusal.reason()).isEqualTo(Rejection.Reason.INVALID_REQUEST))
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            from,to,amount,description⏎a,b,1,200.00      | 1,200.00
            from,to,amount,date⏎a,b,1,26/01/15           | dateOrder=ymd
            from,to,amount,Settled⏎a,b,1,2026-01-15      | Settled looks like a date
            from,to,amount,Result⏎a,b,1,Failed           | only.Result=
            from,to,amount,Status⏎a,b,1,S                | only.Status=
            from,to,amount⏎a,b,1⏎Total,,1                | total
            """)
    void thisIsWarnedOf(String file, String warning) throws IOException {
        read(file, null);

        assertThat(remarks.warnings()).anyMatch(found -> found.contains(warning));
    }

    @ParameterizedTest
    @ValueSource(strings = {"[]", "{'a':1}", "{'a':null}", "{'a':'1','a':'2'}", "{} {}", "{"})
    void metadataMustBeOneObjectOfStrings(String json) {
        assertThatThrownBy(
                        () -> read("from;to;amount;m⏎a;b;1;\"" + json.replace("'", "\"\"") + "\"", "column.metadata=m"))
                .hasMessageContaining("must be a JSON object of strings");
    }
}
