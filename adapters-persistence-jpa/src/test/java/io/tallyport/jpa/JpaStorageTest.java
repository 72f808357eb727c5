package io.tallyport.jpa;

import io.tallyport.contract.StorageContract;

class JpaStorageTest extends StorageContract {
    JpaStorageTest() {
        super("jpa", JpaAdapter.class);
    }
}
