exports.ml = require("tildeml");
exports.connect = require("tildeml/connect").connect;
