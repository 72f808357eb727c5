package io.tallyport.files.columns;

import io.tallyport.application.imports.Import;
import io.tallyport.domain.Internal;
import io.tallyport.files.value.Currencies;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The fields of a kind of file, and the headers that stand for them.
 *
 * @param kind null for a bank statement
 * @param spellings by field, its headers in lower case without spaces or punctuation. Of two in one file the earlier
 *     wins, but those that a slash joins are equals, and cannot stand together.
 */
@Internal
public record FieldNames(Import.@Nullable Kind kind, Map<String, List<String>> spellings) {
    public static final String METADATA = "metadata.";
    public static final Set<String> MONEY =
            Set.of("amount", "debit", "credit", "balance", "fee", "net", "minBalance", "maxBalance");
    static final List<String> JOURNAL = List.of("journal", "account", "debit", "credit");

    private static final FieldNames TRANSFERS = of(Import.Kind.TRANSFERS, """
            from: from/fromaccount debitaccount sourceaccount
            to: to/toaccount creditaccount destinationaccount
            amount: amount
            key: key/idempotencykey
            date: date/effectiveat/effectivedate transactiondate postingdate postdate bookingdate valuedate datetime created createdat createddate timestamp
            description: description memo
            asset: asset/currency ccy currencycode commodity commoditycurrency
            journal: journal/journalno/journalnumber/journalid entry/entryno/entrynumber/entryid voucher/voucherno/vouchernumber txnidx transactionid transaction
            account: account/accountid accountcode accountnumber
            debit: debit/debitamount/debits dr
            credit: credit/creditamount/credits cr""");
    private static final FieldNames ACCOUNTS = of(Import.Kind.ACCOUNTS, """
            id: id/account/accountid
            asset: asset/currency ccy currencycode
            name: name/accountname
            minBalance: minbalance
            maxBalance: maxbalance
            unlimitedOverdraft: unlimitedoverdraft""");
    public static final FieldNames BANK = of(null, """
        date: bookingdate/postingdate/postdate/posteddate/dateposted/bookeddate buchungstag/buchungsdatum/boekdatum/datecomptable completeddate/datecompleted date/datum/fecha/data transactiondate/transdate/txndate/transactiedatum dateopération/datedopération/dateoperation/fechaoperación buchung valuedate/valuta/valutadatum/wertstellung/datevaleur/datedevaleur effectivedate datetime created createdat createddate timestamp dateprocessed createddateutc datumzaúčtování datumprovedení datumverrekening datumverrichting datedelopération dataoperazione datacontabile dataksięgowania dataoperacji bokföringsdag bokföringsdatum bogføringsdato dato kirjauspäivä kuupäev datums tranzakciódátuma dátum tarih дата 日付 日期
        amount: amount/net/netamount betrag/bedrag/montant/importe/importo/belopp/kwota transactionamount/umsatz value buchungsbetrag montantdelopération valor amounttotal částka zaúčtovanáčástka tranzakcióösszege összeg beløb beløp määrä summa suma tutar сумма 金額 金额
        debit: debit/debitamount/debits/amountdebit/débit withdrawal/withdrawals/withdrawalamount/withdrawalamt paidout/moneyout/outflow soll/belastung/ausgang/lastschrift/cargo out/dr debet uscite addebiti débito obciążenia uttag
        credit: credit/creditamount/credits/amountcredit/crédit deposit/deposits/depositamount/depositamt paidin/moneyin/inflow haben/gutschrift/eingang/abono in/cr kredit entrate accrediti crédito uznania insättning
        sign: sign debitcredit/creditdebit/debitorcredit/creditordebit/creditdebitindicator/debitcreditindicator/cdtdbtind drcr/crdr/dc/cd sollhaben/sollhabenkennzeichen/sh/afbij creditdebet debetcredit debetkredit dk
        balance: balance/runningbalance/runningbal/closingbalance/accountbalance/ledgerbalance saldo/saldonachbuchung/saldonamutatie/kontostand/solde saldonatrn saldonaboeking endingbalance saldopooperacji zůstatek
        reference: reference/ref/referenceno/refno/referencenumber paymentreference endtoendid/kundenreferenz/kundenreferenzendtoend customerreference referenz/référence/referentie/referencia transactionreference checknumber/chequenumber/checkno/chequeno betalingskenmerk zahlungsreferenz transactiereferentie
        id: transactionid bankreference fitid id
        name: name/payee/counterparty/counterpartyname/payername/payeename/beneficiary/merchant naamomschrijving/auftraggeberempfänger/beguenstigterzahlungspflichtiger/namezahlungsbeteiligter/empfänger merchantname partnername naamtegenpartij tegenrekeninghouder namegegenkonto zahlungsempfänger zahlungsempfängerin empfängername auftraggebername counteraccountname názevprotiúčtu partnerneve handelaar naam bénéficiaire mottagare
        description: description/transactiondescription text/verwendungszweck/omschrijving/libellé/libelle/concepto/descripción/descrizione/beschreibung narrative/narration/particulars/purpose/remittanceinformation/mededelingen transactiondetails/details buchungstext label desc summary reason umsatztext vwz transaktionsbeschreibung beskrivning tekst histórico descrição causale opis tytuł zpráva közlemény selgitus selitys açıklama описание 摘要
        memo: memo notes/note vrijemededeling mededeling message détaildelécriture
        asset: currency ccy currencycode währung/waehrung/devise/munt valutacode
        bankAccount: bankaccount accountnumber/accountno auftragskonto/ibanauftragskonto/rekening
        status: status state transactionstatus statut estado stato info
        fee: -""");

    private static final Pattern UTC = Pattern.compile("(?i)(?<![a-z])(utc|gmt)(?![a-z]|\\s*[+-]\\d)");

    /** A header's field. A lower rank is a closer match. */
    public record Match(String field, int rank) {}

    public static FieldNames of(Import.Kind kind) {
        return kind == Import.Kind.TRANSFERS ? TRANSFERS : ACCOUNTS;
    }

    private static FieldNames of(Import.@Nullable Kind kind, String table) {
        Map<String, List<String>> spellings = new LinkedHashMap<>();
        table.lines()
                .map(line -> line.split(": ", 2))
                .forEach(parts -> spellings.put(parts[0], List.of(parts[1].split(" "))));
        return new FieldNames(kind, spellings);
    }

    /** With these fields' headers in place of its own, and ahead of the rest. */
    FieldNames overlaid(String table) {
        Map<String, List<String>> all = new LinkedHashMap<>(of(kind, table).spellings);
        spellings.forEach(all::putIfAbsent);
        return new FieldNames(kind, all);
    }

    /** {@code metadata} is a column of JSON objects. */
    boolean has(String field) {
        return spellings.containsKey(field)
                || (kind != null
                        && (field.equals("metadata")
                                || (field.startsWith(METADATA) && field.length() > METADATA.length())));
    }

    /** A header may also name the currency of its amounts, or say that its dates are in UTC. */
    public Optional<Match> match(String header) {
        if (header.regionMatches(true, 0, METADATA, 0, METADATA.length()) && header.length() > METADATA.length()) {
            return Optional.of(new Match(METADATA + header.substring(METADATA.length()), 0));
        }
        if (header.isEmpty() || header.length() > 100) {
            return Optional.empty();
        }
        List<String> currencies = Currencies.in(header);
        String bare = currencies.stream().reduce(header, (rest, mark) -> rest.replace(mark, " "));
        return (currencies.isEmpty()
                        ? find(header, 0)
                        : find(bare.replaceFirst("(?i)\\bin\\W*$", ""), 1)
                                .filter(match -> MONEY.contains(match.field()))
                                .or(() -> find(header, 0)))
                .or(() -> find(UTC.matcher(header).replaceAll(""), 1)
                        .filter(match -> match.field().equals("date")));
    }

    public static boolean isUtc(String header) {
        return UTC.matcher(header).find();
    }

    public static String plain(String header) {
        return header.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
    }

    private Optional<Match> find(String header, int penalty) {
        String plain = "/" + plain(header) + "/";
        for (Map.Entry<String, List<String>> field : spellings.entrySet()) {
            for (int rank = 0; rank < field.getValue().size(); rank++) {
                if (("/" + field.getValue().get(rank) + "/").contains(plain)) {
                    return Optional.of(new Match(field.getKey(), 2 * rank + penalty));
                }
            }
        }
        return Optional.empty();
    }
}
