#!r6rs
(import (rnrs) (testing) (srfi :106) (sickle sockets))

(define (listen-on address family type) (make-server-socket "0" family type *ipproto-ip* address))
(define server (listen-on "127.0.0.1" *af-inet* *sock-stream*))
(define service (socket-local-service server))

(define (with-pair use)
  (let* ([client (make-client-socket "127.0.0.1" service)] [peer (socket-accept server)])
    (call-with-socket client (lambda (client) (call-with-socket peer (lambda (peer) (use client peer)))))))

(define (says? text)
  (lambda (c)
    (let ([message (condition-message c)] [size (string-length text)])
      (and (<= size (string-length message)) (string=? (substring message 0 size) text)))))

;; Flags
(check (list (address-family inet) (address-family inet6) (address-family unspec))
       (list *af-inet* *af-inet6* *af-unspec*))
(check (list (socket-domain stream) (socket-domain datagram)) (list *sock-stream* *sock-dgram*))
(check (list (ip-protocol ip) (ip-protocol tcp) (ip-protocol udp)) (list *ipproto-ip* *ipproto-tcp* *ipproto-udp*))
(check (message-type none peek oob wait-all) (socket-merge-flags *msg-peek* *msg-oob* *msg-waitall*))
(check (socket-merge-flags *shut-rd* *shut-wr*) *shut-rdwr*)
(check (let ([write #f]) (shutdown-method write read)) *shut-rdwr*)
(check (socket-purge-flags (address-info canoname numerichost v4mapped all addrconfig)
                           *ai-canonname* *ai-numerichost* *ai-v4mapped* *ai-all*)
       *ai-addrconfig*)
(check-raises (socket-merge-flags 'peek) assertion-violation?)

;; Streams
(with-pair
  (lambda (client peer)
    (check (map socket? (list client service)) '(#t #f))
    (check (= (socket-descriptor client) (socket-descriptor peer)) #f)
    (check (socket-send client #vu8(1 2 3 4)) 4)
    (check (socket-recv peer 0) #vu8())
    (check (socket-recv peer 3 (message-type peek wait-all)) #vu8(1 2 3))
    (check (socket-recv peer 1) #vu8(1))
    (socket-shutdown client *shut-wr*)
    (check (socket-recv peer 2000000000 *msg-waitall*) #vu8(2 3 4))
    (check (socket-recv peer 1) #vu8())
    (check-raises (socket-send client #vu8(5)) i/o-error?)
    (check-raises (socket-recv peer -1) assertion-violation?)
    (check-raises (socket-recv peer 1 64) assertion-violation?)
    (check-raises (socket-shutdown peer 0) assertion-violation?)))

;; What a port holds is neither overtaken nor lost.
(with-pair
  (lambda (client peer)
    (put-u8 (socket-output-port client) 1)
    (socket-send client #vu8(2))
    (put-string (transcoded-port (socket-output-port client) (make-transcoder (utf-8-codec))) "\x3bb;")
    (socket-close client)
    (check (get-u8 (socket-input-port peer)) 1)
    (check (get-bytevector-all (socket-input-port peer)) #vu8(2 206 187))
    (for-each (lambda (use) (check-raises (use client) (says? "the socket is closed")))
              (list socket-descriptor socket-input-port socket-accept (lambda (socket) (socket-recv socket 1))))))

(check-values (with-pair (lambda (client peer) (values 1 2))) 1 2)

;; Datagrams keep their bounds.
(call-with-socket (listen-on "127.0.0.1" *af-inet* *sock-dgram*)
  (lambda (receiver)
    (call-with-socket (make-client-socket "127.0.0.1" (socket-local-service receiver) *af-inet* *sock-dgram*)
      (lambda (sender)
        (socket-send sender #vu8(1 2))
        (socket-send sender #vu8(3))
        (check (socket-recv receiver 9 *msg-waitall*) #vu8(1 2))
        (check (socket-recv receiver 9) #vu8(3))))))

;; IPv6, on a machine that has it.
(let ([server6 (guard (c [(i/o-error? c) #f]) (listen-on "::1" *af-inet6* *sock-stream*))])
  (when server6
    (call-with-socket (make-client-socket "::1" (socket-local-service server6) *af-unspec*)
      (lambda (client) (socket-send client #vu8(6))))
    (check (call-with-socket (socket-accept server6) (lambda (peer) (socket-recv peer 1))) #vu8(6))
    (socket-close server6)
    (socket-close (make-client-socket "127.0.0.1" service *af-inet6*))
    (socket-close (socket-accept server))))

;; Faults
(check-raises (make-server-socket service *af-inet* *sock-stream* *ipproto-ip* "127.0.0.1") (says? "cannot listen"))
(check-raises (make-client-socket "localhost" service *af-inet* *sock-stream* *ai-numerichost*)
              (says? "not a numeric address"))
(check-raises (make-client-socket "::1" service) (says? "the host has no address"))
(check-raises (make-client-socket "127.0.0.1" "no-such-service") (says? "unknown service"))
(check-raises (make-client-socket "127.0.0.1" "65536") assertion-violation?)
(check-raises (make-client-socket "127.0.0.1" (string->number service)) assertion-violation?)
(check-raises (make-client-socket "127.0.0.1" service 99) assertion-violation?)
(socket-close server)
(check-raises (make-client-socket "127.0.0.1" service) (says? "cannot connect"))

(finish)
