// Fetches the page again and again, and replaces only what has changed, so that focus and selected text stay.
const pause = 2000, patience = 20000;

function update(shown, fresh) {
  if (shown.isEqualNode(fresh)) return;
  const parts = [...fresh.childNodes];
  const isAlike = parts.length === shown.childNodes.length && shown.cloneNode().isEqualNode(fresh.cloneNode());
  if (parts.length > 0 && isAlike) {
    parts.forEach((part, i) => update(shown.childNodes[i], part));
  } else {
    shown.replaceWith(fresh);
  }
}

// Gives the id of the notice to show, if there is one.
async function look() {
  try {
    // The address is not location.href, since fetch refuses one that holds a password. The header has the node refuse
    // a token without a challenge, which would open the browser's prompt at every look.
    const response = await fetch(location.origin + location.pathname, {
      headers: { 'X-Requested-With': 'fetch' },
      signal: AbortSignal.timeout(patience),
    });
    if (!response.ok) return response.status === 401 ? 'refused' : 'stale';
    const page = new DOMParser().parseFromString(await response.text(), 'text/html');
    update(document.querySelector('main'), page.querySelector('main time').closest('main'));
    return null;
  } catch {
    return 'stale';
  }
}

async function refresh() {
  if (!document.hidden) {
    const shown = await look();
    document.getElementById('heard').textContent = document.querySelector('time').textContent;
    document.querySelectorAll('.notice').forEach(notice => { notice.hidden = notice.id !== shown; });
  }
  setTimeout(refresh, pause);
}

setTimeout(refresh, pause);
