package io.tallyport.web.account;

import static java.util.Objects.requireNonNullElse;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import io.tallyport.application.account.ChartService;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.memory.Footprint;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.account.AccountType;
import io.tallyport.domain.account.ChartLine;
import io.tallyport.domain.account.DefineChartLine;
import io.tallyport.domain.account.RemoveChartLine;
import io.tallyport.domain.account.Rules;
import io.tallyport.domain.account.Terms;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.web.http.Answers;
import io.tallyport.web.http.Listing;
import io.tallyport.web.http.Loads;
import io.tallyport.web.http.Scoped;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/v1/ledgers/{ledger}/chart")
@Tag(name = "Books")
@Scoped(Resource.CHART)
class ChartController {
    /** A line as it is set and as it is shown, so that what was read can be sent back. */
    @Schema(example = "{\"prefix\": \"wallets:\", \"type\": \"liability\", \"name\": \"Customers' wallets\"}")
    record ChartLineBody(
            ChartLine.Prefix prefix,
            AccountType type,
            @Nullable String name,
            @Nullable OpenOnUseBody openOnUse) {
        static ChartLineBody of(ChartLine line) {
            return new ChartLineBody(
                    line.key(),
                    line.type(),
                    line.name(),
                    line.openOnUse() == null ? null : OpenOnUseBody.of(line.openOnUse()));
        }
    }

    record OpenOnUseBody(
            AssetCode asset,
            @Nullable String name,
            @Nullable BigDecimal minBalance,
            @Nullable BigDecimal maxBalance,
            @Nullable Boolean unlimitedOverdraft,
            @Nullable Map<String, String> metadata,
            @Nullable List<LimitBody> limits,
            @Nullable BigDecimal alertBelow) {
        static OpenOnUseBody of(ChartLine.OnUse use) {
            Terms terms = use.terms();
            return new OpenOnUseBody(
                    use.asset().code(),
                    terms.name(),
                    scaled(use, terms.minBalance()),
                    scaled(use, terms.maxBalance()),
                    terms.unlimitedOverdraft(),
                    terms.metadata().orNull(),
                    use.rules().limits().isEmpty()
                            ? null
                            : use.rules().limits().stream()
                                    .map(limit -> LimitBody.of(limit, use.asset()))
                                    .toList(),
                    scaled(use, use.rules().alertBelow()));
        }

        private static @Nullable BigDecimal scaled(ChartLine.OnUse use, @Nullable BigDecimal figure) {
            return figure == null ? null : use.asset().money(figure).value();
        }

        DefineChartLine.Opening toOpening() {
            try {
                return new DefineChartLine.Opening(
                        asset,
                        new Terms(
                                name,
                                requireNonNullElse(minBalance, BigDecimal.ZERO),
                                maxBalance,
                                Boolean.TRUE.equals(unlimitedOverdraft),
                                Metadata.of(metadata)),
                        new Rules(LimitBody.toLimits(limits), alertBelow));
            } catch (Rejection rejection) {
                throw rejection.within("openOnUse");
            }
        }
    }

    private final ChartService chart;

    ChartController(ChartService chart) {
        this.chart = chart;
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Give the accounts under a prefix a type, or replace that line of the chart")
    ResponseEntity<ChartLineBody> defineChartLine(Caller caller, @RequestBody ChartLineBody line) {
        return Answers.created(
                chart.define(
                        caller,
                        new DefineChartLine(
                                line.prefix(),
                                line.type(),
                                line.name(),
                                line.openOnUse() == null
                                        ? null
                                        : line.openOnUse().toOpening())),
                ChartLineBody::of);
    }

    @GetMapping
    @Operation(summary = "List the chart of accounts, in order of prefix")
    Listing<ChartLineBody> listChart(Caller caller, PageRequest page) {
        return Listing.of(chart.list(caller.ledger(), page), ChartLineBody::of);
    }

    @GetMapping("/{prefix}")
    @Operation(summary = "Read a line of the chart")
    @Loads(Footprint.LARGEST_BODY)
    ChartLineBody getChartLine(Caller caller, @PathVariable ChartLine.Prefix prefix) {
        return ChartLineBody.of(chart.get(caller.ledger(), prefix));
    }

    @DeleteMapping("/{prefix}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Remove a line of the chart. Its accounts stay.")
    void removeChartLine(Caller caller, @PathVariable ChartLine.Prefix prefix) {
        chart.remove(caller, new RemoveChartLine(prefix)).orElseThrow();
    }
}
