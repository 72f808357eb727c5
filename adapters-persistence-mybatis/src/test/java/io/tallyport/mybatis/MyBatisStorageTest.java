package io.tallyport.mybatis;

import io.tallyport.contract.StorageContract;

class MyBatisStorageTest extends StorageContract {
    MyBatisStorageTest() {
        super("mybatis", MyBatisAdapter.class);
    }
}
