"""The register, and downloads from a server on this computer."""

import hashlib
import os
import re
import socket
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

import barolab as bl
from barolab.cli import main
from barolab.datasets import download, register

BODY = b"RR,SBP\n" + b"800,120\n900,125\n" * 500


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests += 1
        fault = self.server.fault if self.server.requests <= self.server.faulty_requests else ""
        if fault == "hung up":
            return
        if fault == "silent":
            self.server.finished.wait(60)
            return
        if fault == "slow":
            self.server.finished.wait(1)
        self.send_response({"missing": 404, "too many": 429, "busy": 503}.get(fault, 200))
        if fault != "cut without length":
            self.send_header("Content-Length", str(len(BODY)))
        self.end_headers()
        altered = BODY.replace(b"125", b"126") if fault == "altered" else BODY
        self.wfile.write(BODY[:4000] if fault.startswith("cut") else altered)
        if fault == "cut and silent":
            self.server.finished.wait(60)

    def log_message(self, *_):
        pass


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("BAROLAB_DATA", str(tmp_path / "class cache"))
    return tmp_path / "class cache"


@pytest.fixture
def server(cache, monkeypatch):
    """A loopback server. While it runs, the register holds its address and no other."""
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as httpd:
        httpd.fault, httpd.requests, httpd.finished = "", 0, threading.Event()
        httpd.faulty_requests = 1000
        thread = threading.Thread(target=httpd.serve_forever, args=(0.01,))
        thread.start()
        row = {
            "bytes": str(len(BODY)),
            "sha256": hashlib.sha256(BODY).hexdigest(),
            "url": f"http://127.0.0.1:{httpd.server_port}/BRS.csv",
        }
        monkeypatch.setattr(
            register, "_files", lambda name: [{**row, "name": name, "file": f"{name}/BRS.csv"}]
        )
        httpd.row, httpd.pauses = row, []
        monkeypatch.setattr(download, "sleep", httpd.pauses.append)
        monkeypatch.setattr(download, "_timed_out_at", {})
        monkeypatch.setenv("BAROLAB_OFFLINE", "0")
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        yield httpd
        httpd.finished.set()
        httpd.shutdown()
        thread.join()


def files_in(folder):
    return [path for path in folder.rglob("*") if path.is_file()]


def test_first_use_downloads_and_later_use_does_not(server, cache, capsys):
    assert not bl.datasets.listing().loc["rest", "cached"]
    assert bl.datasets.load("rest").hp_ms[:2].tolist() == [800, 900]
    assert "rest/BRS.csv" in capsys.readouterr().err  # the progress bar
    assert bl.datasets.path("rest").read_bytes() == BODY
    assert bl.datasets.listing().loc["rest", "cached"]
    assert (server.requests, files_in(cache)) == (1, [cache / "rest/BRS.csv"])


@pytest.mark.parametrize(
    ("fault", "reason", "tries"),
    [
        ("altered", "wrong checksum", 1),
        ("busy", "503", 3),
        ("cut", "connection failed", 3),
        ("cut without length", "wrong checksum", 1),
        ("missing", "404", 1),
        ("silent", "Timeout", 3),
    ],
)
def test_a_bad_download_is_never_kept(server, cache, monkeypatch, fault, reason, tries):
    server.fault = fault
    if fault == "silent":
        monkeypatch.setattr(download, "SILENCE_S", 0.5)
    with pytest.raises(bl.datasets.UnavailableError, match=f"{reason}.*barolab fetch rest"):
        bl.datasets.load("rest")
    assert files_in(cache) == []
    assert len(server.pauses) + 1 == tries


@pytest.mark.parametrize("fault", ["busy", "too many", "hung up", "cut", "silent", "cut and silent"])
def test_a_passing_fault_is_tried_again(server, cache, monkeypatch, fault):
    server.fault, server.faulty_requests = fault, 2
    if "silent" in fault:
        monkeypatch.setattr(download, "SILENCE_S", 1)
    assert bl.datasets.path("rest").read_bytes() == BODY
    assert (server.requests, server.pauses, files_in(cache)) == (3, [1, 4], [cache / "rest/BRS.csv"])


def test_a_slow_server_gets_longer_to_answer_than_to_connect(server, monkeypatch):
    server.fault = "slow"
    monkeypatch.setattr(register, "TIMEOUT_S", 0.3)
    assert bl.datasets.path("rest").read_bytes() == BODY
    assert server.requests == 1


def no_such_name(*_, **__):
    raise socket.gaierror(socket.EAI_AGAIN, "Temporary failure in name resolution")


def test_a_computer_with_no_network_is_told_at_once_and_may_try_again_at_once(server, monkeypatch):
    with monkeypatch.context() as unplugged:
        unplugged.setattr(socket, "getaddrinfo", no_such_name)
        with pytest.raises(bl.datasets.UnavailableError, match="connection failed"):
            bl.datasets.fetch("rest")
    assert server.pauses == []
    assert bl.datasets.path("rest").read_bytes() == BODY


def test_a_refused_connection_is_not_tried_again(server):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        server.row["url"] = f"http://127.0.0.1:{deaf.getsockname()[1]}/BRS.csv"
        with pytest.raises(bl.datasets.UnavailableError, match="connection failed"):
            bl.datasets.fetch("rest")
    assert server.pauses == []


def test_a_network_that_swallows_connections_costs_one_short_wait(server, monkeypatch, capsys):
    waits_s = []

    def swallowed(connection, address):
        waits_s.append(connection.gettimeout())
        raise TimeoutError

    with monkeypatch.context() as firewall:
        firewall.setattr(socket.socket, "connect", swallowed)
        assert main(["fetch", "posture"]) == 1
    assert waits_s == [5]
    assert capsys.readouterr().err.count("timed out just now") == 9
    monkeypatch.setattr(download, "LEAVE_ALONE_S", 0)
    assert bl.datasets.path("rest").read_bytes() == BODY


def test_a_damaged_file_is_refused_offline_and_replaced_online(server, monkeypatch):
    file = bl.datasets.path("rest")
    file.write_bytes(BODY[:-8])
    monkeypatch.setenv("BAROLAB_OFFLINE", "1")
    with pytest.raises(bl.InputError, match=r"damaged.*BAROLAB_OFFLINE"):
        bl.datasets.load("rest")
    assert (server.requests, file.read_bytes()) == (1, BODY[:-8])
    monkeypatch.delenv("BAROLAB_OFFLINE")
    assert bl.datasets.path("rest").read_bytes() == BODY


def test_offline_asks_nothing_and_writes_nothing(server, cache, monkeypatch):
    monkeypatch.setenv("BAROLAB_OFFLINE", "1")
    with pytest.raises(bl.InputError, match="not in the cache"):
        bl.datasets.load("rest")
    assert server.requests == 0
    assert not cache.exists()


def test_a_cache_that_cannot_be_written_is_named_as_the_cause(server, cache):
    cache.write_text("a file where the folder should be")
    with pytest.raises(bl.InputError, match="cache cannot be written"):
        bl.datasets.fetch("rest")


@pytest.mark.skipif(os.name == "nt", reason="Windows has no permission bits")
def test_a_shared_cache_is_readable_by_the_class(server, cache):
    (cache / "rest").mkdir(parents=True)
    (cache / "rest").chmod(0o755)
    assert bl.datasets.path("rest").stat().st_mode & 0o777 == 0o644


@pytest.mark.parametrize(("asked", "count"), [([], 18), (["posture", "rest", "posture/12755"], 11)])
def test_the_fetch_command_fills_the_cache_and_gives_credit(server, cache, capsys, asked, count):
    assert main(["fetch", *asked]) == 0
    assert len(files_in(cache)) == server.requests == count
    printed = capsys.readouterr().out
    assert "Heldt" in printed
    assert f"{count} of {count} recordings are ready in {cache}" in printed


def test_the_fetch_command_carries_on_after_a_failure(server, capsys):
    bl.datasets.fetch("msna")
    server.fault = "missing"
    assert main(["fetch", "rest", "msna"]) == 1
    assert "1 of 2 recordings" in capsys.readouterr().out


@pytest.mark.parametrize("name", ["nap", "posture", "posture/1", "../rest", "", None, 12755])
def test_a_wrong_name_lists_the_right_ones_even_with_a_stand_in(name):
    with pytest.raises(bl.InputError, match="posture/12755"):
        bl.datasets.load(name, stand_in=True)


def test_every_recording_has_credit_terms_and_checksummed_files(cache):
    listing = bl.datasets.listing()
    assert (listing[["content", "credit", "terms"]] != "").all(axis=None)
    files = register._table("recordings_files.csv")
    assert {file["name"] for file in files} == set(listing.index)
    for file in files:
        assert re.fullmatch("[0-9a-f]{64}", file["sha256"])
        assert re.fullmatch(f"https://.+/{re.escape(file['file'].split('/')[1])}", file["url"])


def test_the_register_matches_the_real_files(recordings):
    for file in register._table("recordings_files.csv"):
        content = (recordings / file["file"]).read_bytes()
        assert (hashlib.sha256(content).hexdigest(), len(content)) == (file["sha256"], int(file["bytes"]))
