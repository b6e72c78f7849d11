const proofs = new Map([...document.querySelectorAll("article")].map((article) => [article, new Proof(article)]));

// Keys go to the theorem that has the focus if it is in view, or else to the first one that is.
document.addEventListener("keydown", (event) => {
  const action = Proof.actionOf(event);
  const article = [event.target.closest("article"), ...proofs.keys()].find((a) => {
    const box = a?.getBoundingClientRect();
    return box && box.bottom > innerHeight / 4 && box.top < innerHeight;
  });
  if (!action || !article) return;
  event.preventDefault();
  proofs.get(article)[action]();
  article.querySelector(".proof").scrollIntoView({ block: "nearest" });
});
