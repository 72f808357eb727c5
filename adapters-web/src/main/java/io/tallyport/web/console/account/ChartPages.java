package io.tallyport.web.console.account;

import io.tallyport.application.account.ChartService;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.account.AccountType;
import io.tallyport.domain.account.ChartLine;
import io.tallyport.domain.account.DefineChartLine;
import io.tallyport.domain.account.RemoveChartLine;
import io.tallyport.domain.account.Rules;
import io.tallyport.domain.account.Terms;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.web.console.Form;
import io.tallyport.web.http.Scoped;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.stream.Stream;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;

/** The chart of accounts. */
@Controller
@RequestMapping("/ledgers/{ledger}/chart")
@Scoped(Resource.CHART)
class ChartPages {
    private final ChartService chart;

    ChartPages(ChartService chart) {
        this.chart = chart;
    }

    @GetMapping
    String list(Caller caller, PageRequest page, Model model) {
        model.addAttribute("page", chart.list(caller.ledger(), page))
                .addAttribute(
                        "types",
                        Stream.of(AccountType.values()).map(AccountType::code).toList());
        return "chart";
    }

    @PostMapping
    String define(
            Caller caller,
            @RequestParam AccountType type,
            PageRequest page,
            HttpServletRequest request,
            HttpServletResponse response,
            Model model) {
        Form form = Form.of(request);
        return Form.attempt(
                model,
                response,
                () -> {
                    ChartLine.Prefix prefix = form.required("prefix", "The prefix", ChartLine.Prefix::new);
                    AssetCode asset =
                            form.optional("asset", "The asset", text -> new AssetCode(text.toUpperCase(Locale.ROOT)));
                    chart.define(
                                    caller,
                                    new DefineChartLine(
                                            prefix,
                                            type,
                                            form.text("name"),
                                            asset == null
                                                    ? null
                                                    : opening(
                                                            caller,
                                                            prefix,
                                                            asset,
                                                            form.text("unlimitedOverdraft") != null)))
                            .orElseThrow();
                    return Form.redirect(caller, "/chart");
                },
                () -> list(caller, page, model));
    }

    /** The terms that the form does not show stay as the API set them. */
    private DefineChartLine.Opening opening(
            Caller caller, ChartLine.Prefix prefix, AssetCode asset, boolean overdraft) {
        ChartLine.OnUse was = chart.read(caller.ledger()).headings().containsKey(prefix.value())
                ? chart.get(caller.ledger(), prefix).openOnUse()
                : null;
        Terms old = was == null ? Terms.DEFAULT : was.terms();
        return new DefineChartLine.Opening(
                asset,
                new Terms(
                        old.name(),
                        overdraft ? BigDecimal.ZERO : old.minBalance(),
                        old.maxBalance(),
                        overdraft,
                        old.metadata()),
                was == null ? Rules.NONE : was.rules());
    }

    @PostMapping("/removal")
    String remove(Caller caller, @RequestParam ChartLine.Prefix prefix) {
        chart.remove(caller, new RemoveChartLine(prefix)).orElseThrow();
        return Form.redirect(caller, "/chart");
    }
}
