package dev.svals.spark;

class KryoSerializationTest extends SparkContract {
  @Override
  String serializer() {
    return "org.apache.spark.serializer.KryoSerializer";
  }
}
