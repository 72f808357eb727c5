package io.tallyport.application.asset;

import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Propagation;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.paging.Page;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.write.Commands;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.domain.money.Asset;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.domain.money.DefineAsset;
import java.util.List;
import java.util.Optional;

/** Defines and finds assets. */
@ApplicationService
public class AssetService {
    private final Commands commands;
    private final AssetStore assets;

    public AssetService(Commands commands, AssetStore assets) {
        this.commands = commands;
        this.assets = assets;
    }

    @Boundary(propagation = Propagation.SUPPORTS)
    public Outcome<Asset> define(Caller caller, DefineAsset command) {
        return commands.execute(caller, command);
    }

    @Boundary(readOnly = true)
    public Optional<Asset> find(LedgerId ledger, AssetCode code) {
        return assets.find(ledger, List.of(code.value())).stream().findFirst().or(() -> Asset.iso(code));
    }

    @Boundary(readOnly = true)
    public Page<Asset> list(LedgerId ledger, PageRequest page) {
        return page.page(assets.list(ledger, page.after(), page.fetch()), Asset::code);
    }
}
