package io.tallyport.web.asset;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import io.tallyport.application.asset.AssetService;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.money.Asset;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.domain.money.DefineAsset;
import io.tallyport.web.http.Answers;
import io.tallyport.web.http.Listing;
import io.tallyport.web.http.Loads;
import io.tallyport.web.http.Scoped;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/v1/ledgers/{ledger}/assets")
@Tag(name = "Accounts")
@Scoped(Resource.ACCOUNTS)
class AssetController {
    record AssetBody(AssetCode code, Integer scale) {
        static AssetBody of(Asset asset) {
            return new AssetBody(asset.code(), asset.scale());
        }
    }

    private final AssetService assets;

    AssetController(AssetService assets) {
        this.assets = assets;
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Define an asset that is no ISO 4217 currency")
    ResponseEntity<AssetBody> defineAsset(Caller caller, @RequestBody AssetBody request) {
        return Answers.created(
                assets.define(caller, new DefineAsset(new Asset(request.code(), request.scale()))), AssetBody::of);
    }

    @GetMapping
    @Operation(summary = "List the assets that this ledger has defined or used")
    Listing<AssetBody> listAssets(Caller caller, PageRequest page) {
        return Listing.of(assets.list(caller.ledger(), page), AssetBody::of);
    }

    @GetMapping("/{code}")
    @Operation(summary = "Read an asset")
    @Loads(Loads.ONE_ROW)
    AssetBody getAsset(Caller caller, @PathVariable AssetCode code) {
        return AssetBody.of(assets.find(caller.ledger(), code).orElseThrow(() -> Rejection.notFound("asset", code)));
    }
}
