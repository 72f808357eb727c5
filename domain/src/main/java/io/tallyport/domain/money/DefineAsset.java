package io.tallyport.domain.money;

import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Command;
import io.tallyport.domain.ledger.Decision;
import io.tallyport.domain.ledger.Needs;
import io.tallyport.domain.ledger.Note;
import java.util.List;
import java.util.Optional;

/** Adds an asset that ISO 4217 does not have. */
public record DefineAsset(Asset asset) implements Command<Asset> {
    public DefineAsset {
        if (asset.code().isStock()) {
            throw Rejection.invalid(
                    "code", "must not start with " + AssetCode.STOCK_PREFIX + ", which is kept for items");
        }
    }

    @Override
    public String subject() {
        return "asset";
    }

    @Override
    public void declare(Needs needs) {
        needs.want(asset.code());
    }

    @Override
    public Decision<Asset> decide(Book book) {
        Optional<Asset> existing = Asset.find(book, asset.code());
        if (existing.isEmpty()) {
            return Decision.accept(
                    asset,
                    List.of(asset),
                    new Note("asset.defined", Json.object("code", asset.code(), "scale", asset.scale())));
        }
        if (!existing.get().equals(asset)) {
            throw Rejection.alreadyExists("asset", asset.code());
        }
        return Decision.unchanged(asset);
    }
}
