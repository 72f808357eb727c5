package io.tallyport.mybatis;

import io.tallyport.application.access.KeyStore;
import io.tallyport.application.account.AccountStore;
import io.tallyport.application.asset.AssetStore;
import io.tallyport.application.attempt.FailureStore;
import io.tallyport.application.event.WebhookStore;
import io.tallyport.application.hold.HoldStore;
import io.tallyport.application.imports.ImportStore;
import io.tallyport.application.journal.EntryStore;
import io.tallyport.application.journal.EventStore;
import io.tallyport.application.journal.TransferStore;
import io.tallyport.application.ledger.LedgerStore;
import io.tallyport.application.order.ItemStore;
import io.tallyport.application.report.ClosingStore;
import javax.sql.DataSource;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The storage ports, each as its mapper. The names leave the host's own free. */
@Configuration(proxyBeanMethods = false)
class MyBatisStores {
    private final Mappers mappers;

    MyBatisStores(DataSource dataSource, @Value("${tallyport.schema:}") String schema) {
        mappers = new Mappers(dataSource, schema);
    }

    @Bean
    AccountStore tallyportAccountStore() {
        return mappers.of(AccountMapper.class);
    }

    @Bean
    AssetStore tallyportAssetStore() {
        return mappers.of(AssetMapper.class);
    }

    @Bean
    ClosingStore tallyportClosingStore() {
        return mappers.of(ClosingMapper.class);
    }

    @Bean
    EntryStore tallyportEntryStore() {
        return mappers.of(EntryMapper.class);
    }

    @Bean
    EventStore tallyportEventStore() {
        return mappers.of(EventMapper.class);
    }

    @Bean
    FailureStore tallyportFailureStore() {
        return mappers.of(FailureMapper.class);
    }

    @Bean
    HoldStore tallyportHoldStore() {
        return mappers.of(HoldMapper.class);
    }

    @Bean
    ImportStore tallyportImportStore() {
        return mappers.of(ImportMapper.class);
    }

    @Bean
    ItemStore tallyportItemStore() {
        return mappers.of(ItemMapper.class);
    }

    @Bean
    KeyStore tallyportKeyStore() {
        return mappers.of(KeyMapper.class);
    }

    @Bean
    LedgerStore tallyportLedgerStore() {
        return mappers.of(LedgerMapper.class);
    }

    @Bean
    TransferStore tallyportTransferStore() {
        return mappers.of(TransferMapper.class);
    }

    @Bean
    WebhookStore tallyportWebhookStore() {
        return mappers.of(WebhookMapper.class);
    }
}
