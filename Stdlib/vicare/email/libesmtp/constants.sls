#!r6rs
;;; The constants of libESMTP's C headers.
(library (vicare email libesmtp constants)
  (export
    (import
      (except (sickle internal esmtp constants)
        smtp-event->symbol smtp-errno->symbol smtp-timeout->symbol smtp-cb->symbol smtp-hdr->symbol
        smtp-notify->symbol smtp-e8bitmime->symbol smtp-by->symbol smtp-starttls->symbol smtp-ret->symbol auth->symbol
        auth-plugin->symbol)))
  (import))
