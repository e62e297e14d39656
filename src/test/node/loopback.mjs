// Import this first. It fails the script if an outside client connects to any host but this one.
import assert from 'node:assert/strict';
import net from 'node:net';

process.env.no_proxy = '*';
process.env.npm_config_no_proxy = '*';

const outside = [];
const connect = net.Socket.prototype.connect;
net.Socket.prototype.connect = function (...args) {
  const { host = 'localhost' } = Array.isArray(args[0]) ? args[0][0] : args[0];
  if (!['localhost', '127.0.0.1'].includes(host)) {
    outside.push(host);
    throw new Error(`${host} is not on loopback`);
  }
  return connect.apply(this, args);
};

// A client may swallow the error.
process.on('exit', () => assert.deepEqual(outside, []));
