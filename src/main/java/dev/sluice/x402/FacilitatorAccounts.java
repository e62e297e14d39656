package dev.sluice.x402;

import dev.sluice.stellar.Address;
import java.util.List;

/**
 * The facilitator's own accounts on a network.
 *
 * @param network its CAIP-2 name
 * @param channels those that pay settlements' fees; custody is never among them
 */
record FacilitatorAccounts(String network, Address custody, List<Address> channels) {
  /** Whether the address is one of them, or an M address of one. */
  boolean includes(String address) {
    if (!Address.isValid(address)) {
      return false;
    }
    Address account = new Address(address).account();
    return account.equals(custody) || channels.contains(account);
  }
}
