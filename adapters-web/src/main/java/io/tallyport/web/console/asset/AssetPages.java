package io.tallyport.web.console.asset;

import io.tallyport.application.asset.AssetService;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.money.Asset;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.domain.money.DefineAsset;
import io.tallyport.web.console.Form;
import io.tallyport.web.http.Scoped;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Locale;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** A ledger's assets, and defining one. */
@Controller
@RequestMapping("/ledgers/{ledger}")
@Scoped(Resource.ACCOUNTS)
class AssetPages {

    private final AssetService assets;

    AssetPages(AssetService assets) {
        this.assets = assets;
    }

    @GetMapping("/assets")
    String assets(Caller caller, PageRequest page, Model model) {
        model.addAttribute("page", assets.list(caller.ledger(), page));
        return "assets";
    }

    @PostMapping("/assets")
    String defineAsset(
            Caller caller, PageRequest page, HttpServletRequest request, HttpServletResponse response, Model model) {
        Form form = Form.of(request);
        return Form.attempt(
                model,
                response,
                () -> {
                    AssetCode code =
                            form.required("code", "The code", text -> new AssetCode(text.toUpperCase(Locale.ROOT)));
                    assets.define(
                                    caller,
                                    new DefineAsset(form.required(
                                            "scale",
                                            "The decimals",
                                            text -> new Asset(
                                                    code, text.matches("[0-9]{1,2}") ? Integer.parseInt(text) : -1))))
                            .orElseThrow();
                    return Form.redirect(caller, "/assets");
                },
                () -> assets(caller, page, model));
    }
}
