package io.tallyport.files.columns;

import io.tallyport.domain.Internal;
import io.tallyport.files.table.ColumnMapping;
import io.tallyport.files.table.Table;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Exports that give a payment's gross amount and its fee in one row, each known by its headers. */
@Internal
public enum ProcessorExport {
    STRIPE_PAYMENTS("id amountrefunded fee", """
            amount: convertedamount amount
            asset: convertedcurrency currency
            fee: fee
            reference: id
            id: paymentintentid
            name: customerdescription customeremail"""),
    STRIPE("balancetransactionid/source/sourceid/availableon/availableonutc gross/amount fee/fees net", """
            amount: gross amount
            fee: fee fees
            net: net
            reference: sourceid source
            id: balancetransactionid id
            memo: reportingcategory type
            status: -"""),
    PAYPAL(
            "transactionid/transaktionscode/transactiereferentie/numérodetransaction/iddetransacción/codicetransazione gross/brutto/bruto/brut/avantcommission/lordo net/netto/neto",
            """
            amount: gross brutto bruto brut avantcommission lordo
            fee: fee gebühr entgelt kosten tarief frais commission comisión tarifa tariffa
            net: net netto neto
            balance: balance guthaben saldo solde
            asset: currency währung valuta devise divisa
            reference: invoicenumber invoiceid rechnungsnummer factuurnummer numérodefacture
            id: transactionid transaktionscode transactiereferentie numérodetransaction iddetransacción codicetransazione
            name: name naam nom nombre nome
            description: description type typ beschreibung omschrijving tipo
            memo: itemtitle artikelbezeichnung subject note hinweis
            impact: balanceimpact auswirkungaufguthaben effectopsaldo impactsurlesolde repercusionesenelsaldo impattosulsaldo"""),
    REVOLUT("starteddate completeddate amount fee state", "fee: fee");

    private final String signature;
    private final String fields;

    ProcessorExport(String signature, String fields) {
        this.signature = signature;
        this.fields = fields;
    }

    /** Empty too if the options say which column has the amount, so that {@code column.amount=Net} gives one line a row. */
    static Optional<ProcessorExport> of(Table.Header header, ColumnMapping mapping) {
        Set<String> names = header.names().stream().map(FieldNames::plain).collect(Collectors.toSet());
        return Stream.of(values())
                .filter(processor -> Stream.of(processor.signature.split(" "))
                        .allMatch(either -> Stream.of(either.split("/")).anyMatch(names::contains)))
                .filter(processor -> Stream.of("amount", "debit", "credit").noneMatch(mapping.columns()::containsKey))
                .findFirst();
    }

    FieldNames layout() {
        return FieldNames.BANK.overlaid(fields);
    }
}
