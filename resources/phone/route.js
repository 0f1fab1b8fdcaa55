// Keeps the driver's ticks, marks and weights, and writes the report that phone_codes.py reads.
(function () {
  "use strict";
  var LEAST_KG = 10; // a smaller figure is probably tonnes
  var words = document.body.dataset;
  var day = document.getElementById("day");
  var report = document.getElementById("report");
  var state = document.getElementById("state");
  var stops = all(document, ".stop");

  function all(parent, selector) {
    return Array.prototype.slice.call(parent.querySelectorAll(selector));
  }

  function twoDigits(number) {
    return ("0" + number).slice(-2);
  }

  function checkDigits(text) {
    var remainder = 0;
    for (var n = 0; n < text.length; n++) remainder = (remainder * 10 + text.charCodeAt(n)) % 97;
    return twoDigits(remainder);
  }

  function readStop(stop) {
    var pressed = stop.querySelector("[aria-pressed=true]");
    var weight = stop.querySelector(".weight input");
    return { done: stop.querySelector(".top input").checked, entry: weight ? weight.value.trim() : pressed ? pressed.value : "" };
  }

  function showStop(stop, saved) {
    var weight = stop.querySelector(".weight input");
    stop.querySelector(".top input").checked = saved.done;
    if (weight) weight.value = saved.entry;
    all(stop, ".marks button").forEach(function (button) {
      button.setAttribute("aria-pressed", button.value === saved.entry);
    });
  }

  // Returns "" while a weight cannot be read.
  function writeCode() {
    var parts = ["WV", day.value.replace(/-/g, ""), words.key];
    var weights = {}; // two unloadings in a row add up
    var isReadable = true;
    stops.forEach(function (stop) {
      var entry = readStop(stop).entry;
      var pickups = stop.dataset.pickups;
      var weight = stop.querySelector(".weight input");
      if (weight) {
        var isRight = !entry || (/^\d{1,6}(\.\d*)?$/.test(entry) && Number(entry) >= LEAST_KG);
        weight.className = isRight ? "" : "wrong";
        isReadable = isReadable && isRight;
        if (entry && pickups > 0) weights[pickups] = (weights[pickups] || 0) + Math.round(Number(entry));
      } else if (entry) {
        parts.push(pickups + (entry === "x" ? "X" : "F" + entry));
      }
    });
    Object.keys(weights).forEach(function (pickups) {
      parts.push(pickups + "W" + weights[pickups]);
    });
    return isReadable ? parts.join("-") + "-C" + checkDigits(parts.join("-")) : "";
  }

  // The same in words, for people. A name must not look like the beginning of a code.
  function writeWords() {
    var lines = [words.who];
    stops.forEach(function (stop) {
      var pressed = stop.querySelector("[aria-pressed=true]");
      var entry = pressed ? pressed.textContent : readStop(stop).entry && readStop(stop).entry + " kg";
      if (entry) lines.push(stop.querySelector("b").textContent + ": " + entry);
    });
    return lines.join("\n").replace(/[wｗＷ]\s*[vｖＶ]/gi, "W.V");
  }

  function update() {
    var code = writeCode();
    report.value = code && writeWords() + "\n" + code;
    state.textContent = code ? "" : words.wrong;
    state.className = code ? "" : "wrong";
    stops.forEach(function (stop) {
      stop.classList.toggle("done", readStop(stop).done);
    });
  }

  // Some browsers give a local file no storage. The page then works until it is closed.
  function save() {
    try {
      localStorage.setItem("wastevrp " + day.value + words.key, JSON.stringify(stops.map(readStop)));
    } catch (error) {}
    update();
  }

  function load() {
    var saved = [];
    if (!day.value) {
      var now = new Date();
      day.value = [now.getFullYear(), twoDigits(now.getMonth() + 1), twoDigits(now.getDate())].join("-");
    }
    try {
      saved = JSON.parse(localStorage.getItem("wastevrp " + day.value + words.key)) || [];
    } catch (error) {}
    stops.forEach(function (stop, n) {
      if (saved[n]) showStop(stop, saved[n]);
    });
    update();
  }

  stops.forEach(function (stop) {
    stop.addEventListener("input", save);
    stop.addEventListener("change", save);
    all(stop, ".marks button").forEach(function (button) {
      button.addEventListener("click", function () {
        showStop(stop, { done: true, entry: readStop(stop).entry === button.value ? "" : button.value });
        save();
      });
    });
  });
  day.addEventListener("change", load);
  document.getElementById("copy").addEventListener("click", function () {
    if (!report.value) return;
    report.select();
    report.setSelectionRange(0, report.value.length);
    state.textContent = document.execCommand("copy") ? words.copied : words.select;
  });
  load();
})();
